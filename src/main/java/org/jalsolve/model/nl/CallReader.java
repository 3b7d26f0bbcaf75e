package org.jalsolve.model.nl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jalsolve.model.expr.Call;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Imports;
import org.jalsolve.numerics.support.IntList;

/** Reads imported functions, their calls and strings. In the graph a string is a number, one for each different text. */
final class CallReader {
    /** An imported function takes exactly this many arguments, or if negative at least -arguments - 1. */
    private record Declaration(String name, int arguments) {}

    private final Tokens in;
    private final Graph graph;
    private final int declared;
    private final Map<Integer, Declaration> declarations = new HashMap<>();
    private final Map<Imports.Signature, Integer> signatures = new LinkedHashMap<>();
    private final Map<String, Integer> strings = new LinkedHashMap<>();
    /** The functions of the calls whose arguments are being read, the innermost last. */
    private final List<String> open = new ArrayList<>();
    /** The nodes that may stand for a string, and those of them that may also stand for a number. */
    private final BitSet stringNodes = new BitSet();

    private final BitSet mixedNodes = new BitSet();

    CallReader(Tokens in, Header header, Graph graph) {
        this.in = in;
        this.graph = graph;
        declared = header.importedFunctions();
    }

    Imports imports() {
        return signatures.isEmpty()
                ? Imports.NONE
                : new Imports(List.copyOf(signatures.keySet()), List.copyOf(strings.keySet()), null);
    }

    boolean hasDeclarations() {
        return declared > 0;
    }

    /** Reads an F segment. */
    void declare() {
        int index = in.index(declared, "imported function");
        in.code(1, "the kind of function");
        int arguments = in.integer();
        if (declarations.put(index, new Declaration(in.name(), arguments)) != null) {
            throw in.error("imported function " + index + " is declared twice");
        }
        in.endRecord();
    }

    /** Reads a string and returns its node. */
    int string() {
        String text = in.string();
        strings.putIfAbsent(text, strings.size());
        int node = graph.constant(strings.getOrDefault(text, 0));
        stringNodes.set(node);
        return node;
    }

    /** Notes that a node is one of two others, and so a string if they are. */
    void noteChoice(int node, int a, int b) {
        stringNodes.set(node, stringNodes.get(a) || stringNodes.get(b));
        mixedNodes.set(node, mixedNodes.get(a) || mixedNodes.get(b) || stringNodes.get(a) != stringNodes.get(b));
    }

    /** Reads the start of a call and returns its number of arguments. */
    int begin() {
        Declaration function = declarations.get(in.integer());
        if (function == null) {
            throw in.error("a function is called that no F segment declares");
        }
        int count = in.count();
        if (function.arguments() >= 0 ? count != function.arguments() : count < -function.arguments() - 1) {
            throw in.error("function " + function.name() + " cannot take " + count + " arguments");
        }
        open.add(function.name());
        return count;
    }

    /** The node of the innermost open call, whose arguments are on the stack from {@code first} on. */
    int finish(IntList stack, int first) {
        String name = open.remove(open.size() - 1);
        List<Boolean> isString = new ArrayList<>();
        for (int k = first; k < stack.size(); k++) {
            if (mixedNodes.get(stack.get(k))) {
                throw in.error("an argument of " + name + " is a string in one branch and a number in another");
            }
            isString.add(stringNodes.get(stack.get(k)));
        }
        Imports.Signature signature = new Imports.Signature(name, isString);
        signatures.putIfAbsent(signature, signatures.size());
        int[] arguments = new int[isString.size()];
        int number = 0;
        int string = signature.numbers();
        for (int k = 0; k < arguments.length; k++) {
            arguments[isString.get(k) ? string++ : number++] = stack.get(first + k);
        }
        return Call.add(graph, signatures.getOrDefault(signature, 0), arguments);
    }
}
