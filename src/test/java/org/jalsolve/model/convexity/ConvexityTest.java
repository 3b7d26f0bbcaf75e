package org.jalsolve.model.convexity;

import static java.lang.Math.abs;
import static org.jalsolve.model.expr.Operator.ABS;
import static org.jalsolve.model.expr.Operator.ADD;
import static org.jalsolve.model.expr.Operator.COSH;
import static org.jalsolve.model.expr.Operator.DIVIDE;
import static org.jalsolve.model.expr.Operator.EXP;
import static org.jalsolve.model.expr.Operator.LOG;
import static org.jalsolve.model.expr.Operator.MAX;
import static org.jalsolve.model.expr.Operator.MIN;
import static org.jalsolve.model.expr.Operator.MULTIPLY;
import static org.jalsolve.model.expr.Operator.NEGATE;
import static org.jalsolve.model.expr.Operator.POWER;
import static org.jalsolve.model.expr.Operator.SQRT;
import static org.jalsolve.model.expr.Operator.SQUARE;
import static org.jalsolve.model.expr.Operator.SUBTRACT;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Imports;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.Pattern;
import org.junit.jupiter.api.Test;

class ConvexityTest {
    private static final int N = 3;
    private static final Operator[] OPERATORS = {
        ADD, SUBTRACT, MULTIPLY, MULTIPLY, DIVIDE, NEGATE, SQUARE, POWER, POWER, SQRT, EXP, LOG, COSH, ABS, MAX, MIN
    };
    private static final double[] CONSTANTS = {-2, -1, -0.5, 0.3, 0.5, 1, 1.5, 2, 3, 4};

    private static boolean isRecognised(Graph graph, int root, Bounds box) {
        Functions functions = new Functions(graph, new int[] {root}, Pattern.empty(1, N), new double[0], Imports.NONE);
        Problem problem = new Problem(
                new Tape(functions),
                Problem.Goal.MINIMISE,
                box,
                Bounds.none(0),
                Start.at(new double[N], 0),
                Scaling.none(N, 0),
                Names.GENERIC);
        return Convexity.convexRows(functions, problem, box, new int[0]).isPresent();
    }

    private static int randomNode(Graph graph, Random random, int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return random.nextInt(3) == 0
                    ? graph.constant(CONSTANTS[random.nextInt(CONSTANTS.length)])
                    : random.nextInt(N);
        }
        Operator operator = OPERATORS[random.nextInt(OPERATORS.length)];
        int a = randomNode(graph, random, depth - 1);
        return operator.arity() == 1
                ? graph.add(operator, a)
                : graph.add(operator, a, randomNode(graph, random, operator == POWER ? 0 : depth - 1));
    }

    /** s f(x / s), in which a variable may have been left undivided. */
    private static int perspective(Graph graph, int root, Random random) {
        int scale = graph.add(ADD, 0, graph.constant(0.5));
        int[] image = new int[root + 1];
        for (int v = 0; v <= root; v++) {
            image[v] = v >= N ? graph.copy(graph, v, image) : random.nextInt(8) == 0 ? v : graph.add(DIVIDE, v, scale);
        }
        return graph.add(MULTIPLY, image[root], scale);
    }

    /** The function must also be defined between any two points where it is. */
    @Test
    void whatIsRecognisedLiesBelowItsChords() {
        Random random = new Random(1);
        int recognised = 0;
        for (int round = 0; round < 30_000; round++) {
            Graph graph = new Graph(N, 30);
            int drawn = randomNode(graph, random, 2 + round % 3);
            int root = round % 4 == 0 ? perspective(graph, drawn, random) : drawn;
            double[] lower = {0.1, random.nextBoolean() ? 0 : -2, -3};
            double[] upper = {3, 2, random.nextBoolean() ? -0.2 : 1};
            if (!isRecognised(graph, root, new Bounds(lower, upper))) {
                continue;
            }
            recognised++;
            for (int chord = 0; chord < 30; chord++) {
                double[] a = IntStream.range(0, N)
                        .mapToDouble(j -> random.nextDouble(lower[j], upper[j]))
                        .toArray();
                double[] b = IntStream.range(0, N)
                        .mapToDouble(j -> random.nextDouble(lower[j], upper[j]))
                        .toArray();
                double[] middle = IntStream.range(0, N)
                        .mapToDouble(j -> (a[j] + b[j]) / 2)
                        .toArray();
                double mean = (graph.valuesAt(a)[root] + graph.valuesAt(b)[root]) / 2;
                assertTrue(
                        !Double.isFinite(mean) || graph.valuesAt(middle)[root] <= mean + 1e-9 * (1 + abs(mean)),
                        "round " + round);
            }
        }
        assertTrue(recognised > 5000, "recognised " + recognised);
    }

    @Test
    void theUsualConvexFormsAreRecognised() {
        Graph g = new Graph(N, 50);
        Bounds box = new Bounds(new double[] {0.1, 0.1, -5}, new double[] {5, 5, 5});
        int squares = g.add(ADD, g.add(SQUARE, 0), g.add(SQUARE, 2));
        int[] convex = {
            g.add(SQRT, squares),
            g.add(NEGATE, g.add(DIVIDE, 0, g.add(ADD, 0, g.constant(1)))),
            g.add(MULTIPLY, g.add(EXP, g.add(DIVIDE, 2, 1)), 1),
            g.add(DIVIDE, g.add(SQUARE, 2), 1),
            g.add(LOG, g.add(ADD, g.add(EXP, 0), g.add(EXP, 2))),
            g.add(MULTIPLY, 0, g.add(LOG, 0)),
            g.add(NEGATE, g.add(SQRT, g.add(MULTIPLY, 0, 1))),
            g.add(DIVIDE, g.constant(3), g.add(MULTIPLY, 0, 1)),
            g.add(ADD, squares, g.add(MULTIPLY, g.constant(2), g.add(MULTIPLY, 0, 2)))
        };
        for (int k = 0; k < convex.length; k++) {
            assertTrue(isRecognised(g, convex[k], box), "form " + k);
        }
        assertFalse(isRecognised(
                g, g.add(ADD, squares, g.add(MULTIPLY, g.constant(2.000001), g.add(MULTIPLY, 0, 2))), box));
    }
}
