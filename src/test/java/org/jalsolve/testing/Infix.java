package org.jalsolve.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jalsolve.testing.Formula.Node;

/** Parses the formulas that {@link Model} describes. A chain such as a*b*c may be of any length. */
final class Infix {
    private static final Pattern TOKEN =
            Pattern.compile("\\s*([0-9.]+(?:[eE][-+]?[0-9]+)?|\\w+|'[^']*'|[<>=!]=|&&|\\|\\||\\S|\\z)");
    private static final Map<String, Integer> CODES = codes("""
            * 2 / 3 mod 4 less 6 min 11 max 12 floor 13 ceil 14 abs 15 || 20 && 21 < 22 <= 23 == 24 >= 28 > 29
            != 30 not 34 if 35 tanh 37 tan 38 sqrt 39 sinh 40 sin 41 log10 42 log 43 exp 44 cosh 45 cos 46
            atanh 47 atan2 48 atan 49 asinh 50 asin 51 acosh 52 acos 53 sum 54 div 55 precision 56 round 57
            trunc 58 piecewise 64 logistic 79 signpow 80""");
    private static final Set<Integer> COUNTED = Set.of(11, 12, 54, 59, 60, 61, 70, 71, 74, 75);
    private static final int PIECEWISE = 64;
    /** The operators that bind less tightly than a sum, loosest first. */
    private static final List<Set<String>> LOGIC =
            List.of(Set.of("||"), Set.of("&&"), Set.of("<", "<=", "==", ">=", ">", "!="));

    private final Model model;
    private final String text;
    private final Matcher matcher;
    private final BitSet variables = new BitSet();
    private String token = "";

    private Infix(Model model, String text) {
        this.model = model;
        this.text = text;
        matcher = TOKEN.matcher(text);
        next();
    }

    static Formula parse(Model model, String text) {
        Infix parser = new Infix(model, text);
        List<Node> terms = parser.terms();
        if (!parser.token.isEmpty()) {
            parser = new Infix(model, text);
            terms = List.of(parser.logic(0));
        }
        parser.expect("");
        return new Formula(terms, model.n, parser.variables);
    }

    private Node logic(int level) {
        if (level == LOGIC.size()) {
            return Node.sum(terms());
        }
        Node node = logic(level + 1);
        while (LOGIC.get(level).contains(token)) {
            node = Node.operation(CODES.get(next()), node, logic(level + 1));
        }
        return node;
    }

    private List<Node> terms() {
        List<Node> terms = new ArrayList<>(List.of(product()));
        while (token.equals("+") || token.equals("-")) {
            terms.add(next().equals("+") ? product() : Node.operation(16, product()));
        }
        return terms;
    }

    private Node product() {
        Node node = power();
        while (token.equals("*") || token.equals("/")) {
            node = Node.operation(CODES.get(next()), node, power());
        }
        return node;
    }

    private Node power() {
        if (accept("-")) {
            Node node = power();
            return node.is('n') ? Node.leaf('n', 0 - (Double) node.fields().get(1)) : Node.operation(16, node);
        }
        Node base = atom();
        return accept("^") ? Node.operation(5, base, power()) : base;
    }

    private Node atom() {
        String word = next();
        if (word.equals("(")) {
            Node inner = logic(0);
            expect(")");
            return inner;
        }
        if (word.startsWith("'")) {
            return Node.leaf('h', word.substring(1, word.length() - 1));
        }
        if (word.startsWith(".") || (!word.isEmpty() && Character.isDigit(word.charAt(0)))) {
            return Node.leaf('n', Double.parseDouble(word));
        }
        return accept("(") ? call(word) : variable(word);
    }

    private Node variable(String name) {
        Integer index = model.symbols.get(name);
        if (index == null) {
            throw new IllegalArgumentException("\"" + name + "\" is not a variable in " + text);
        }
        if (index < model.n) {
            variables.set(index);
        } else {
            variables.or(model.definitions.get(index - model.n).variables);
        }
        return Node.leaf('v', index);
    }

    private Node call(String name) {
        List<Node> operands = new ArrayList<>();
        while (!accept(")")) {
            operands.add(logic(0));
            accept(",");
        }
        if (model.imported.contains(name)) {
            return new Node(List.of('f', model.imported.indexOf(name), operands.size()), operands);
        }
        if (!CODES.containsKey(name) && !name.matches("o\\d+")) {
            throw new IllegalArgumentException("\"" + name + "\" is not a function in " + text);
        }
        int code = CODES.containsKey(name) ? CODES.get(name) : Integer.parseInt(name.substring(1));
        if (code == PIECEWISE || COUNTED.contains(code)) {
            return Node.counted(code, code == PIECEWISE ? operands.size() / 2 : operands.size(), operands);
        }
        return new Node(List.of('o', code), operands);
    }

    private String next() {
        String current = token;
        token = matcher.find() ? matcher.group(1) : "";
        return current;
    }

    private boolean accept(String expected) {
        boolean found = token.equals(expected);
        if (found) {
            next();
        }
        return found;
    }

    private void expect(String expected) {
        if (!accept(expected)) {
            throw new IllegalArgumentException("unexpected \"" + token + "\" in " + text);
        }
    }

    private static Map<String, Integer> codes(String table) {
        Map<String, Integer> codes = new HashMap<>();
        String[] words = table.split("\\s+", -1);
        for (int k = 0; k < words.length; k += 2) {
            codes.put(words[k], Integer.valueOf(words[k + 1]));
        }
        return codes;
    }
}
