package org.jalsolve.model.tape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jalsolve.model.expr.Call;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.LinearRows;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;

/**
 * A model's functions, each as a constant, a linear part and a sum of elements, or as one call. The
 * functions are the links, then the rows, then the objective. They read z, which is x followed by the links.
 *
 * @param reads the entries of z that each function reads directly
 * @param coefficients the linear parts, laid out as {@code reads}
 * @param levels the functions in groups, each of which reads only earlier groups
 * @param conditional the entries of z that lie under a choice or a step, and so may be undefined without harm
 */
record Decomposition(
        int links,
        double[] constants,
        Pattern reads,
        double[] coefficients,
        List<Level> levels,
        boolean[] conditional) {
    /** The functions from {@code first} up to but not including {@code end}, their elements and their calls. */
    record Level(int first, int end, Batch[] batches, CallLink[] calls) {}

    static Decomposition of(Functions functions) {
        return new Builder(functions).build();
    }

    private static final class Builder {
        private final Functions functions;
        private final Graph graph;
        private final Map<Integer, Call> calls;
        private final Links linkChoice;
        private final Element element;
        private final int links;
        private final double[] constants;
        private final LinearRows reads;

        private final int[] targets = new int[Links.MOST_INPUTS];
        private final Map<IntList, Shape> shapes = new HashMap<>();
        private final Map<IntList, Batch.Builder> openBatches = new LinkedHashMap<>();
        private final IntList pendingNodes = new IntList();
        private final DoubleList pendingFactors = new DoubleList();

        Builder(Functions functions) {
            this.functions = functions;
            graph = functions.graph();
            calls = Call.allOf(functions);
            linkChoice = new Links(graph, functions.roots(), calls);
            element = new Element(graph, linkChoice);
            links = linkChoice.linkNodes.length;
            constants = new double[links + functions.roots().length];
            reads = new LinearRows(graph.variables() + links, functions.linear().size() + 2 * links);
        }

        Decomposition build() {
            List<Level> levels = new ArrayList<>();
            int[] first = linkChoice.levelStart;
            for (int k = 0; k < first.length; k++) {
                levels.add(level(first[k], k + 1 < first.length ? first[k + 1] : constants.length));
            }
            return new Decomposition(
                    links, constants, reads.pattern(), reads.coefficients(), levels, linkChoice.conditionalInputs());
        }

        private Level level(int first, int end) {
            List<CallLink> callLinks = new ArrayList<>();
            for (int f = first; f < end; f++) {
                Call call = f < links ? calls.get(linkChoice.linkNodes[f]) : null;
                if (call != null) {
                    callLinks.add(callLink(f, call));
                } else if (f < links) {
                    takeApart(f, linkChoice.linkNodes[f], 1);
                } else {
                    addLinearPart(f);
                    pend(functions.roots()[f - links], 1);
                }
                while (pendingNodes.size() > 0) {
                    addTerm(f, pendingNodes.pop(), pendingFactors.pop());
                }
                reads.endRow();
            }
            List<Batch> batches = new ArrayList<>();
            for (Batch.Builder open : openBatches.values()) {
                batches.add(open.build());
            }
            openBatches.clear();
            return new Level(first, end, batches.toArray(new Batch[0]), callLinks.toArray(new CallLink[0]));
        }

        private CallLink callLink(int f, Call call) {
            IntList slopeTargets = new IntList();
            for (int k = 0; k < call.operands().length; k++) {
                if (call.varies(k)) {
                    slopeTargets.add(reads.add(linkChoice.inputOf(call.operands()[k]), 0));
                }
            }
            return new CallLink(call, f, graph, linkChoice, slopeTargets.toArray());
        }

        private void addLinearPart(int f) {
            Pattern linear = functions.linear();
            for (int p = linear.start()[f - links]; p < linear.start()[f - links + 1]; p++) {
                reads.add(linear.index()[p], functions.coefficients()[p]);
            }
        }

        private void addTerm(int f, int v, double factor) {
            int input = linkChoice.inputOf(v);
            if (input >= 0) {
                reads.add(input, factor);
            } else if (graph.isConstant(v)) {
                constants[f] += factor * graph.value(v);
            } else {
                takeApart(f, v, factor);
            }
        }

        private void takeApart(int f, int v, double factor) {
            if (!graph.isLinear(v)) {
                addElement(f, v, factor);
                return;
            }
            int a = graph.operand(v, 0);
            int b = graph.operand(v, 1);
            switch (graph.operator(v)) {
                case NEGATE -> pend(a, -factor);
                case DIVIDE -> pend(a, factor / graph.value(b));
                case MULTIPLY -> pend(graph.isConstant(a) ? b : a, factor * graph.value(graph.isConstant(a) ? a : b));
                default -> {
                    pend(b, graph.operator(v) == Operator.ADD ? factor : -factor);
                    pend(a, factor);
                }
            }
        }

        private void pend(int v, double factor) {
            pendingNodes.add(v);
            pendingFactors.add(factor);
        }

        private void addElement(int f, int v, double factor) {
            element.read(v);
            Batch.Builder batch = openBatches.get(element.code);
            if (batch == null) {
                IntList code = element.code.copy();
                Shape shape = shapes.get(code);
                if (shape == null) {
                    shape = new Shape(element);
                    shapes.put(code, shape);
                }
                batch = new Batch.Builder(shape);
                openBatches.put(code, batch);
            }
            for (int k = 0; k < element.inputCount; k++) {
                targets[k] = reads.add(element.inputs[k], 0);
            }
            batch.add(element, f, factor, targets);
        }
    }
}
