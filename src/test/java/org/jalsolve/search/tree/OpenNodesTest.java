package org.jalsolve.search.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.lp.Row;
import org.jalsolve.solve.judge.Bound;
import org.jalsolve.solve.judge.CostSteps;
import org.jalsolve.solve.judge.LinearBound;
import org.junit.jupiter.api.Test;

class OpenNodesTest {
    @Test
    void aFullQueueTurnsDepthFirstAndLosesNoNode() {
        OpenNodes open = new OpenNodes(4);
        open.add(node(0, 0));
        int leaves = 0;
        while (open.size() > 0) {
            double least = open.leastBound();
            Node node = open.take();
            assertTrue(least <= node.cost() && open.size() <= 4 + 10);
            leaves += node.depth() == 10 ? 1 : 0;
            for (int half = 0; half < 2 && node.depth() < 10; half++) {
                open.add(node(node.depth(), node.depth() + 1));
            }
        }
        assertEquals(1 << 10, leaves);
    }

    /** Only the judge makes a bound, here that of a constant cost. */
    private static Node node(double cost, int depth) {
        double[] constant = {cost};
        double[] none = {};
        Bound bound = new LinearBound(constant, List.<Row>of()::get, none, Bounds.none(0), none)
                .onCost(new CostSteps(constant, new boolean[0]), Double.POSITIVE_INFINITY);
        return new Node(Bounds.none(0), bound, depth, Warm.at(none, null), null, null, null);
    }
}
