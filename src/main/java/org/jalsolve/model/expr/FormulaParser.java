package org.jalsolve.model.expr;

import static org.jalsolve.model.expr.Operator.ADD;
import static org.jalsolve.model.expr.Operator.AT_MOST;
import static org.jalsolve.model.expr.Operator.DIVIDE;
import static org.jalsolve.model.expr.Operator.LESS;
import static org.jalsolve.model.expr.Operator.MULTIPLY;
import static org.jalsolve.model.expr.Operator.SUBTRACT;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jalsolve.numerics.support.InputException;

/**
 * Reads a formula as AMPL would write it, by recursive descent:
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | variable | "(" sum ")" | function "(" sum {"," sum} ")"
 *         | "if" sum ("&lt;" | "&lt;=" | "&gt;" | "&gt;=") sum "then" sum "else" sum
 * </pre>
 */
public final class FormulaParser {
    /** No formula that a person writes comes near these, and they keep the stack and the derivatives small. */
    private static final int DEEPEST = 100;

    private static final int LONGEST = 2000;

    private static final List<String> FUNCTIONS =
            List.of("abs asinh atan atanh cos cosh exp log log10 max min sin sinh sqrt tan tanh".split(" "));

    private static final Pattern TOKEN = Pattern.compile(
            "\\s*+((\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?|[A-Za-z_]\\w*+|\\*\\*|[<>]=|.|$)", Pattern.DOTALL);

    private final Algebra algebra;
    private final List<String> variables;
    private final Matcher tokens;
    private String token = "";
    private int depth;

    private FormulaParser(String text, Algebra algebra, List<String> variables) {
        this.algebra = algebra;
        this.variables = variables;
        tokens = TOKEN.matcher(text);
        advance();
    }

    /**
     * Adds the formula to the algebra, whose variables have these names, and returns its node.
     *
     * @throws InputException with the place and the cause, if the text is no formula
     */
    public static int parse(String text, Algebra algebra, List<String> variables) {
        FormulaParser parser = new FormulaParser(text, algebra, variables);
        int node = parser.sum();
        if (!parser.token.isEmpty()) {
            throw parser.expected("an operator");
        }
        return node;
    }

    private int sum() {
        int node = product();
        while (token.equals("+") || token.equals("-")) {
            node = algebra.apply(advance().equals("+") ? ADD : SUBTRACT, node, product());
        }
        return node;
    }

    private int product() {
        int node = signed();
        while (token.equals("*") || token.equals("/")) {
            node = algebra.apply(advance().equals("*") ? MULTIPLY : DIVIDE, node, signed());
        }
        return node;
    }

    /** Every recursion passes through here. */
    private int signed() {
        if (++depth > DEEPEST) {
            throw error("the formula is nested more than " + DEEPEST + " deep");
        }
        int node;
        if (token.equals("+") || token.equals("-")) {
            node = advance().equals("-") ? algebra.negate(signed()) : signed();
        } else {
            node = atom();
            node = skip("^") || skip("**") ? algebra.power(node, signed()) : node;
        }
        depth--;
        return node;
    }

    private int atom() {
        if (tokens.group(2) != null) {
            return algebra.constant(Double.parseDouble(advance()));
        }
        if (variables.contains(token)) {
            return variables.indexOf(advance());
        }
        if (skip("(")) {
            return sumBefore(")");
        }
        if (skip("if")) {
            return algebra.choice(condition(), sumBefore("else"), sum());
        }
        if (FUNCTIONS.contains(token)) {
            Operator function = Operator.valueOf(advance().toUpperCase(Locale.ROOT));
            require("(");
            return function.arity() == 1
                    ? algebra.apply(function, sumBefore(")"))
                    : algebra.apply(function, sumBefore(","), sumBefore(")"));
        }
        throw expected("a number, " + String.join(", ", variables) + ", \"(\", \"if\" or one of the functions "
                + String.join(", ", FUNCTIONS));
    }

    private int condition() {
        int left = sum();
        if (!List.of("<", "<=", ">", ">=").contains(token)) {
            throw expected("<, <=, > or >=");
        }
        String relation = advance();
        int right = sumBefore("then");
        Operator operator = relation.endsWith("=") ? AT_MOST : LESS;
        return relation.startsWith("<") ? algebra.apply(operator, left, right) : algebra.apply(operator, right, left);
    }

    private int sumBefore(String ending) {
        int node = sum();
        require(ending);
        return node;
    }

    private void require(String wanted) {
        if (!skip(wanted)) {
            throw expected('"' + wanted + '"');
        }
    }

    private boolean skip(String wanted) {
        boolean found = token.equals(wanted);
        if (found) {
            advance();
        }
        return found;
    }

    /** Returns the token that it leaves. The one at the end is empty. */
    private String advance() {
        String left = token;
        token = tokens.find() ? tokens.group(1) : "";
        if (tokens.end() > LONGEST) {
            throw error("the formula is longer than " + LONGEST + " characters");
        }
        return left;
    }

    private InputException expected(String what) {
        return error("found " + (token.isEmpty() ? "the end" : '"' + token + '"') + ", and expected " + what);
    }

    private InputException error(String cause) {
        return new InputException("at character " + (tokens.start(1) + 1) + ": " + cause);
    }
}
