package org.jalsolve.model.tape;

import java.util.Arrays;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;

/**
 * Straight-line code for some nodes of a graph. A register is an array with one lane for each
 * element, so one pass serves many elements, in loops that the JIT turns into vector instructions.
 * The first registers hold the graph's variables.
 */
final class Program {
    private static final int COST_OF_A_FUNCTION = 30;

    private final boolean[] reads;
    private final Operator[] operators;
    /** For each instruction, the registers of its three operands and of its result. */
    private final int[] code;

    private final double[] constants;

    /** The register that holds each output after a run. */
    final int[] outputs;

    private int registers;
    private long cost;

    Program(Graph graph, int[] outputNodes) {
        boolean[] needed = graph.neededFor(outputNodes);
        reads = Arrays.copyOf(needed, graph.variables());
        int[] register = new int[needed.length];
        DoubleList values = new DoubleList();
        IntList operations = new IntList();
        for (int v = 0; v < needed.length; v++) {
            if (v < graph.variables()) {
                register[v] = registers++;
            } else if (needed[v] && graph.isConstant(v)) {
                register[v] = registers++;
                values.add(graph.value(v));
            } else if (needed[v]) {
                operations.add(v);
            }
        }
        constants = values.toArray();
        operators = new Operator[operations.size()];
        code = new int[4 * operators.length];
        emit(graph, operations.toArray(), outputNodes, register);
        cost = reads.length;
        for (Operator operator : operators) {
            cost += switch (operator) {
                case ADD, SUBTRACT, MULTIPLY, SQUARE, NEGATE, DIVIDE -> 1;
                default -> COST_OF_A_FUNCTION;
            };
        }
        outputs = new int[outputNodes.length];
        for (int k = 0; k < outputs.length; k++) {
            outputs[k] = register[outputNodes[k]];
        }
    }

    /** A register is reused after its last reader, which keeps the working set in the cache. */
    private void emit(Graph graph, int[] operations, int[] outputNodes, int[] register) {
        int[] lastReader = new int[register.length];
        for (int v : operations) {
            for (int k = 0; k < 3; k++) {
                lastReader[graph.operand(v, k)] = v;
            }
        }
        for (int v : outputNodes) {
            lastReader[v] = -1;
        }
        int firstTemporary = registers;
        IntList free = new IntList();
        for (int i = 0; i < operations.length; i++) {
            int v = operations[i];
            operators[i] = graph.operator(v);
            for (int k = 0; k < 3; k++) {
                int operand = graph.operand(v, k);
                code[4 * i + k] = register[operand];
                if (lastReader[operand] == v && register[operand] >= firstTemporary) {
                    free.add(register[operand]);
                    lastReader[operand] = -1;
                }
            }
            register[v] = free.size() > 0 ? free.pop() : registers++;
            code[4 * i + 3] = register[v];
        }
    }

    /** A rough count of the work for one element, in multiplications, without adding up its outputs. */
    long cost() {
        return cost;
    }

    int registers() {
        return registers;
    }

    /** Whether the program needs this variable in its register. */
    boolean reads(int variable) {
        return reads[variable];
    }

    void run(double[][] r, int lanes) {
        for (int k = 0; k < constants.length; k++) {
            Arrays.fill(r[reads.length + k], 0, lanes, constants[k]);
        }
        for (int i = 0; i < operators.length; i++) {
            double[] a = r[code[4 * i]];
            double[] b = r[code[4 * i + 1]];
            double[] result = r[code[4 * i + 3]];
            switch (operators[i]) {
                case ADD -> add(a, 1, b, result, lanes);
                case SUBTRACT -> add(a, -1, b, result, lanes);
                case MULTIPLY, SQUARE -> multiply(a, b, result, lanes);
                case NEGATE -> negate(a, result, lanes);
                case DIVIDE -> divide(a, b, result, lanes);
                case POWER -> power(a, b, result, lanes);
                case SQRT -> root(a, result, lanes);
                case EXP -> exponential(a, result, lanes);
                case LOG -> logarithm(a, result, lanes);
                case SIN -> sine(a, result, lanes);
                case COS -> cosine(a, result, lanes);
                default -> apply(operators[i], a, b, r[code[4 * i + 2]], result, lanes);
            }
        }
    }

    private static void add(double[] a, double sign, double[] b, double[] result, int lanes) {
        for (int e = 0; e < lanes; e++) {
            result[e] = a[e] + sign * b[e];
        }
    }

    private static void multiply(double[] a, double[] b, double[] result, int lanes) {
        for (int e = 0; e < lanes; e++) {
            result[e] = a[e] * b[e];
        }
    }

    private static void negate(double[] a, double[] result, int lanes) {
        for (int e = 0; e < lanes; e++) {
            result[e] = -a[e];
        }
    }

    private static void divide(double[] a, double[] b, double[] result, int lanes) {
        for (int e = 0; e < lanes; e++) {
            result[e] = a[e] / b[e];
        }
    }

    private static void power(double[] a, double[] b, double[] result, int lanes) {
        for (int e = 0; e < lanes; e++) {
            result[e] = Math.pow(a[e], b[e]);
        }
    }

    private static void root(double[] a, double[] result, int lanes) {
        for (int e = 0; e < lanes; e++) {
            result[e] = Math.sqrt(a[e]);
        }
    }

    private static void exponential(double[] a, double[] result, int lanes) {
        for (int e = 0; e < lanes; e++) {
            result[e] = Math.exp(a[e]);
        }
    }

    private static void logarithm(double[] a, double[] result, int lanes) {
        for (int e = 0; e < lanes; e++) {
            result[e] = Math.log(a[e]);
        }
    }

    private static void sine(double[] a, double[] result, int lanes) {
        for (int e = 0; e < lanes; e++) {
            result[e] = Math.sin(a[e]);
        }
    }

    private static void cosine(double[] a, double[] result, int lanes) {
        for (int e = 0; e < lanes; e++) {
            result[e] = Math.cos(a[e]);
        }
    }

    /** For the rarer operations, which choose their formula again in each lane. */
    private static void apply(Operator operator, double[] a, double[] b, double[] c, double[] result, int lanes) {
        for (int e = 0; e < lanes; e++) {
            result[e] = operator.value(a[e], b[e], c[e]);
        }
    }
}
