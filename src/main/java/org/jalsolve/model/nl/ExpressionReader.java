package org.jalsolve.model.nl;

import java.util.Optional;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Vectors;
import org.jspecify.annotations.Nullable;

/** Reads prefix expressions into a graph, on stacks of its own, with the definitions that they refer to. */
final class ExpressionReader {
    /** Stands for a call of an imported function among the pending operations. */
    private static final int CALL = -1;

    /** What {@link #item} returns when it has opened an operation instead of finishing a node. */
    private static final int OPENED = -1;

    private final Tokens in;
    private final Graph graph;
    private final int[] definedNodes;
    private final CallReader calls;
    private final IntList operands = new IntList();
    /** For each open operation: its code, and where its operands start and end. */
    private final IntList pending = new IntList();

    /** Every use of a variable so far, in order. */
    final IntList variablesSeen = new IntList();

    private int deepest;
    private boolean branches;
    private @Nullable String aslObjection;

    ExpressionReader(Tokens in, Header header, Graph graph, CallReader calls) {
        this.in = in;
        this.graph = graph;
        definedNodes = Vectors.filled((int) header.definedVariables(), -1);
        this.calls = calls;
    }

    int deepestNesting() {
        return deepest;
    }

    /** Why the ASL should not evaluate what has been read. */
    Optional<String> aslObjection() {
        boolean callsImported = !calls.imports().isEmpty();
        if (!callsImported && calls.hasDeclarations()) {
            return Optional.of("the file declares imported functions that it never calls");
        }
        for (int node : definedNodes) {
            if (node < 0) {
                return Optional.of("the file declares defined variables that it never defines");
            }
        }
        // With imported functions the ASL gets its chance, since a success is then checked in Java.
        if (branches && !callsImported) {
            return Optional.of("the ASL can be wrong on if, min, max and comparisons");
        }
        return Optional.ofNullable(aslObjection);
    }

    /** Reads a V segment. */
    void defineVariable() {
        int index = in.index(graph.variables() + definedNodes.length, "defined variable") - graph.variables();
        if (index < 0 || definedNodes[index] >= 0) {
            throw in.error("variable " + (index + graph.variables()) + " already has a meaning");
        }
        int terms = in.count();
        in.integer();
        in.endRecord();
        int sum = -1;
        for (int k = 0; k < terms; k++) {
            int term = graph.add(Operator.MULTIPLY, variable(), graph.constant(in.finite("a coefficient")));
            sum = k == 0 ? term : graph.add(Operator.ADD, sum, term);
            in.endRecord();
        }
        int expression = read();
        definedNodes[index] = terms == 0 ? expression : graph.add(Operator.ADD, expression, sum);
    }

    /** Reads one expression and returns its node. */
    int read() {
        while (true) {
            int node = item();
            while (node != OPENED) {
                if (pending.size() == 0) {
                    return node;
                }
                operands.add(node);
                node = operands.size() == pending.get(pending.size() - 1) ? close() : OPENED;
            }
        }
    }

    private int item() {
        char letter = in.letter();
        int node =
                switch (letter) {
                    case 'o' -> operation(in.opcode());
                    case 'v' -> variable();
                    case 'f' -> call();
                    case 'h' -> string();
                    default -> graph.constant(constant(letter));
                };
        in.endRecord();
        return node;
    }

    private double constant(char letter) {
        return switch (letter) {
            case 'n' -> in.real();
            case 's' -> in.wholeConstant(2);
            case 'l' -> in.wholeConstant(4);
            default -> throw in.error("expected a part of an expression, found " + Tokens.shown(letter));
        };
    }

    private int variable() {
        int index = in.index(graph.variables() + definedNodes.length, "variable");
        if (index < graph.variables()) {
            variablesSeen.add(index);
            return index;
        }
        if (definedNodes[index - graph.variables()] < 0) {
            throw in.error("defined variable " + index + " is used before its V segment");
        }
        return definedNodes[index - graph.variables()];
    }

    private int string() {
        if (pending.size() == 0 || pending.get(pending.size() - 3) != CALL) {
            aslObjection = "the ASL cannot be trusted with a string outside a call";
        }
        return calls.string();
    }

    private int call() {
        int count = calls.begin();
        return count == 0 ? calls.finish(operands, operands.size()) : open(CALL, count);
    }

    private int operation(int code) {
        int count = Opcodes.arity(code);
        if (count == Opcodes.LIST || code == Opcodes.PIECEWISE_LINEAR) {
            in.endRecord();
            count = in.count();
        } else if (count == Opcodes.UNKNOWN) {
            throw in.error("unknown operation code " + code);
        }
        branches |= Opcodes.branches(code);
        if (!Opcodes.suitsAsl(code, count)) {
            aslObjection = "the ASL is not reliable for operation " + code + " as this file uses it";
        }
        if (count == 0 && code == Opcodes.SUM) {
            return graph.constant(0);
        }
        if (count == 0 || (Opcodes.comparesAllPairs(code) && count > Opcodes.MOST_DIFFERENT)) {
            throw in.error("operation " + code + " cannot take " + count + " operands");
        }
        return code == Opcodes.PIECEWISE_LINEAR ? piecewiseLinear(count) : open(code, count);
    }

    private int open(int code, int count) {
        pending.add(code);
        pending.add(operands.size());
        pending.add(operands.size() + count);
        deepest = Math.max(deepest, pending.size() / 3);
        return OPENED;
    }

    private int close() {
        pending.pop();
        int first = pending.pop();
        int code = pending.pop();
        int node = code == CALL ? calls.finish(operands, first) : Opcodes.node(graph, code, operands, first);
        if (Opcodes.isChoice(code)) {
            calls.noteChoice(node, operands.get(first + 1), operands.get(first + 2));
        }
        operands.truncate(first);
        return node;
    }

    /** The function is zero at 0: its slope just right of 0 times x, plus a hinge pointing outwards at each breakpoint. */
    private int piecewiseLinear(int pieces) {
        double[] numbers = new double[2 * pieces - 1];
        for (int k = 0; k < numbers.length; k++) {
            in.endRecord();
            numbers[k] = constant(in.letter());
            if (!Double.isFinite(numbers[k]) || (k % 2 == 1 && k > 1 && numbers[k] < numbers[k - 2])) {
                throw in.error("a piecewise-linear term needs finite slopes and rising breakpoints");
            }
        }
        in.endRecord();
        if (in.letter() != 'v') {
            throw in.error("a piecewise-linear term must end with a variable");
        }
        int x = variable();
        int sum = graph.constant(0);
        double slope = numbers[0];
        for (int k = 1; k < numbers.length; k += 2) {
            int at = graph.constant(numbers[k]);
            int beyond = numbers[k] > 0 ? graph.add(Operator.SUBTRACT, x, at) : graph.add(Operator.SUBTRACT, at, x);
            int hinge = graph.add(Operator.MAX, graph.constant(0), beyond);
            int bend = graph.constant(numbers[k + 1] - numbers[k - 1]);
            sum = graph.add(Operator.ADD, sum, graph.add(Operator.MULTIPLY, bend, hinge));
            slope = numbers[k] > 0 ? slope : numbers[k + 1];
        }
        return graph.add(Operator.ADD, sum, graph.add(Operator.MULTIPLY, graph.constant(slope), x));
    }
}
