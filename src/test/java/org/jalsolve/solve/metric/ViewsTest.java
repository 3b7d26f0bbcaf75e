package org.jalsolve.solve.metric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.jalsolve.model.problem.FreeVariables;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;

/** A problem without its fixed variables, and a scaled one. */
class ViewsTest {
    @Test
    void aFixedVariableBecomesAConstantEvenWhereItHasNoDerivative() {
        Model model = new Model("a", "b", "c").minimise("a*c^2 + sqrt(b - 5)").row("a*b + c");
        FreeVariables view = new FreeVariables(
                model.bounds(1, 5, 5).bounds(2, 0, 9).start(1, 0, 2).problem());
        Problem free = view.withoutSettledRows();
        assertEquals("c", free.names().variable(1));
        assertArrayEquals(Dense.of(Model.INF, 9), free.variables().upper());
        assertArrayEquals(Dense.of(1, 2), free.start().x());
        assertArrayEquals(Dense.of(7, 5, 8), view.expand(Dense.of(7, 8)));
        assertArrayEquals(Dense.of(13), Dense.rows(free.evaluator(), 2, 3));
        assertArrayEquals(Dense.of(9, 12), Dense.gradient(free.evaluator(), 2, 3));
        assertArrayEquals(Dense.of(5, 1), Dense.jacobian(free.evaluator(), 2, 3));
        assertArrayEquals(Dense.of(0, 0, 6, 4), Dense.hessian(free.evaluator(), Dense.of(2, 3), 1, 1));
    }

    @Test
    void linksSurviveFixingAndScaling() {
        Model model = new Model(200)
                .minimise("(" + Model.sum(200, j -> j + 1 + "*x" + j) + ")^2")
                .box(0, 0);
        Problem free = new FreeVariables(model.bounds(2, 0, 1).bounds(4, 0, 1).problem()).withoutSettledRows();
        assertEquals(1, free.evaluator().hessianPattern().links());
        assertArrayEquals(Dense.of(18, 0, 30, 50), Dense.hessian(free.evaluator(), Dense.of(1, 1), 1), 1e-12);
        ScaledProblem scaled = new ScaledProblem(
                free, new Scaling(4, Dense.of(2, 0.5), Dense.of()), Metric.plain(free.n(), free.m()), new Effort());
        scaled.updateHessian(point(0, 1, 1), Dense.of());
        double[] product = new double[2];
        scaled.hessian().times(Dense.of(1, 0), product);
        assertArrayEquals(Dense.of(18, 120), product, 1e-12);
    }

    /** With u = 2x and v = y/4, the view minimises -8 u²v and has the row uv. */
    @Test
    void aScaledMaximisationIsAMinimisationInOtherUnits() {
        Problem source = new Model("x", "y")
                .maximise("x^2*y")
                .row("x*y", 2, 6)
                .box(-4, 8)
                .problem();
        ScaledProblem view = new ScaledProblem(
                source,
                new Scaling(7, Dense.of(2.1, 0.25), Dense.of(0.6)),
                Metric.plain(source.n(), source.m()),
                new Effort());
        assertArrayEquals(Dense.of(16, 2), view.variables().upper());
        assertArrayEquals(Dense.of(1), view.rows().lower());
        Point at = point(1, 3, 5);
        assertTrue(view.evaluate(at) && view.differentiate(at));
        assertArrayEquals(Dense.of(-360, 45, 15), Dense.of(at.f, view.userObjective(at), at.c[0]));
        assertArrayEquals(Dense.of(-240, -72), view.gradient());
        assertArrayEquals(Dense.of(5, 3), Dense.spread(view.jacobianPattern(), view.jacobian()));
        view.updateHessian(at, Dense.of(10));
        double[] product = new double[2];
        view.hessian().times(Dense.of(1, 0), product);
        assertArrayEquals(Dense.of(-80, -38), product);
        Start user = Start.at(new double[2], 1);
        view.unscale(at, Dense.of(16), user.x(), user.y());
        assertArrayEquals(Dense.of(1.5, 20), user.x());
        assertArrayEquals(Dense.of(1), user.y());
        assertArrayEquals(at.x, view.scaled(user).x());
        assertArrayEquals(Dense.of(16), view.scaled(user).y());
    }

    @Test
    void aFailedEvaluationKeepsTheEarlierDerivatives() {
        Problem source = new Model(1).minimise("sqrt(x0)").problem();
        ScaledProblem view =
                new ScaledProblem(source, source.scaling(), Metric.plain(source.n(), source.m()), new Effort());
        assertTrue(view.differentiate(point(0, 4)));
        assertFalse(view.evaluate(point(0, -1)));
        assertFalse(view.differentiate(point(0, 0)));
        assertArrayEquals(Dense.of(0.25), view.gradient());
    }

    static Point point(int rows, double... x) {
        Point point = new Point(x.length, rows);
        Vectors.copy(x, point.x);
        return point;
    }
}
