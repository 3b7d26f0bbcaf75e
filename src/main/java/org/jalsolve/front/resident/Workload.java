package org.jalsolve.front.resident;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/** The models of the warm-up: the usual kinds, each too small to load OpenBLAS or METIS. */
final class Workload {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Large models bring the loops to the optimising compiler. */
    private static final int LARGE_ROUNDS = 3;

    /** Code that runs once in a solve is compiled only after some hundreds of solves. */
    private static final int SMALL_ROUNDS = 20;

    /**
     * One solve.
     *
     * @param model makes the text of its .nl file
     * @param launcher the name that chooses the dialect
     */
    record Step(Supplier<String> model, String launcher) {}

    private Workload() {}

    static List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        for (int large = 0; large < LARGE_ROUNDS; large++) {
            addRound(steps, 30 + 5 * large);
            for (int small = 0; small < SMALL_ROUNDS; small++) {
                addRound(steps, 3 + small % 3);
            }
        }
        return steps;
    }

    /** The models have up to twice the square of the size in variables. */
    private static void addRound(List<Step> steps, int size) {
        List<Supplier<String>> models = List.of(
                () -> flowsheet(size * size / 4, true),
                () -> flowsheet(size * size / 2, false),
                () -> heatedPlate(size),
                () -> pendulum(size * size / 2),
                () -> allocation(size * size, size % 2 == 0));
        String launcher = steps.size() / models.size() % 2 == 0 ? "jalsolve" : "ipopt";
        models.forEach(model -> steps.add(new Step(model, launcher)));
    }

    /** Steers the temperature y, with -Δy + exp(y) = u and 0 on the edge, towards a profile. */
    private static String heatedPlate(int side) {
        NlText model = new NlText();
        int cells = side * side;
        for (int k = 0; k < 2 * cells; k++) {
            model.variable(k < cells ? -INFINITY : 0, k < cells ? 0.8 : 25, 0.5);
        }
        double area = 1.0 / ((side + 1) * (side + 1));
        List<String> cost = new ArrayList<>();
        for (int k = 0; k < cells; k++) {
            Map<Integer, Double> linear = new HashMap<>(Map.of(k, 4.0, cells + k, -area));
            for (int next :
                    new int[] {k - side, k + side, k % side > 0 ? k - 1 : -1, (k + 1) % side > 0 ? k + 1 : -1}) {
                if (next >= 0 && next < cells) {
                    linear.put(next, -1.0);
                }
            }
            model.row(0, 0, "o2 n" + area + " o44 v" + k, linear);
            cost.add(square(area, k, 1 + 0.3 * Math.sin(6.0 * k / cells)));
            cost.add(square(1e-4 * area, cells + k, 0));
        }
        return model.minimising(cost, Map.of());
    }

    /** Swings a pendulum up with a bounded force on its pivot, by the implicit Euler rule. */
    private static String pendulum(int times) {
        NlText model = new NlText();
        double step = 4.0 / times;
        for (int t = 0; t <= times; t++) {
            double reach = t == 0 ? 0 : INFINITY;
            model.variable(-reach, reach, 0);
            model.variable(-reach, reach, 0);
            model.variable(-2, 2, 0.1);
        }
        List<String> cost = new ArrayList<>();
        for (int angle = 3; angle <= 3 * times; angle += 3) {
            String torque = "o1 o41 v" + angle + " o2 v" + (angle + 2) + " o46 v" + angle;
            model.row(0, 0, "o2 n" + step + " " + torque, Map.of(angle + 1, 1.0, angle - 2, -1.0));
            cost.add(square(step, angle, Math.PI));
            cost.add(square(0.1 * step, angle + 2, 0));
        }
        for (int angle = 3; angle <= 3 * times; angle += 3) {
            model.row(0, 0, NlText.ZERO, Map.of(angle, 1.0, angle - 3, -1.0, angle + 1, -step));
        }
        return model.minimising(cost, Map.of());
    }

    /** Shares resources among neighbouring activities, with a linear or a quadratic cost. */
    private static String allocation(int activities, boolean isQuadratic) {
        NlText model = new NlText();
        Random random = new Random(activities);
        List<String> cost = new ArrayList<>();
        Map<Integer, Double> prices = new HashMap<>();
        for (int j = 0; j < activities; j++) {
            model.variable(0, j % 3 == 0 ? 2 : INFINITY, 0);
            prices.put(j, -1 - random.nextDouble());
            if (isQuadratic) {
                cost.add("o2 v" + j + " o0 v" + j + " o2 n0.5 v" + (j + 1) % activities);
            }
        }
        for (int i = 0; i < activities; i++) {
            Map<Integer, Double> uses = new HashMap<>();
            for (int k = i % 5; k > 0; k--) {
                uses.put((i + random.nextInt(40)) % activities, 0.2 + random.nextDouble());
            }
            uses.put(i, 1.0);
            model.row(i % 4 == 0 ? 0.1 : -INFINITY, 1 + random.nextDouble(), NlText.ZERO, uses);
        }
        return model.minimising(cost, prices);
    }

    /**
     * A chain of reactors, each with a concentration, a temperature, a volume and a duty. The feed is fixed. So are the
     * volumes and duties of a simulation, which leaves a square system.
     */
    private static String flowsheet(int reactors, boolean isDesign) {
        NlText model = new NlText();
        for (int k = 0; k <= reactors; k++) {
            model.variable(k == 0 ? 1 : 1e-3, 1, 0.8);
            model.variable(300, k == 0 ? 300 : 420, 330);
            model.variable(isDesign ? 0.1 : 1, isDesign ? 10 : 1, 1);
            model.variable(isDesign ? -INFINITY : 0, isDesign ? INFINITY : 0, 0);
        }
        List<String> cost = new ArrayList<>();
        Map<Integer, Double> prices = new HashMap<>();
        for (int c = 4; c <= 4 * reactors; c += 4) {
            int temperature = c + 1;
            int volume = c + 2;
            int duty = c + 3;
            int rate = model.define("o2 o44 o1 n8 o3 n3500 v" + temperature + " o5 v" + c + " n1.5");
            String reacted = "o2 v" + volume + " v" + rate;
            model.row(0.1, 0.1, reacted, Map.of(c, 1.0, c - 4, -0.9));
            model.row(30, 30, "o2 n-40 " + reacted, Map.of(temperature, 1.0, temperature - 4, -0.9, duty, -1e-3));
            if (isDesign) {
                model.row(-INFINITY, 4, "o0 o43 v" + temperature + " o16 o39 o0 n3 v" + c, Map.of());
                cost.add("o2 n0.05 o5 v" + volume + " n0.6");
                cost.add(square(1e-9, duty, 0));
                prices.put(c, 1.0);
            }
        }
        return model.minimising(cost, prices);
    }

    private static String square(double weight, int variable, double target) {
        return "o2 n" + weight + " o5 o0 v" + variable + " n" + -target + " n2";
    }
}
