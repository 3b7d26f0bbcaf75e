package org.jalsolve.front.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jalsolve.analysis.checkup.BadScaling;
import org.jalsolve.analysis.checkup.Checkup;
import org.jalsolve.analysis.checkup.Dependencies;
import org.jalsolve.front.options.Algorithm;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Sensitivities;
import org.jalsolve.solve.result.TreeState;

/** The report for programs. docs/reports.md defines its fields, the enums' names among them. */
record JsonReport(
        Map<String, String> options, Algorithm algorithm, History history, Outcome outcome, Optional<Checkup> checkup)
        implements AtomicFile.Contents {
    /** Rises when a field is removed or changes its meaning, and not when one is added. */
    private static final int FORMAT_VERSION = 1;

    @Override
    public void write(Writer out) throws IOException {
        Json given = new Json();
        options.forEach(given::with);
        Findings findings = outcome.result().findings();
        JsonFaults faults = new JsonFaults(outcome);
        new Json()
                .with("format", "jalsolve-report")
                .with("format_version", FORMAT_VERSION)
                .with("solver_version", Version.NUMBER)
                .with("model", model())
                .with("options", given)
                .with("method", algorithm.methodName())
                .with("lagrangian", algorithm.lagrangian())
                .with("result", result())
                .with("effort", effort())
                .with("search", search(findings))
                .with("structure", faults.structure())
                .with("obstacles", faults.obstacles())
                .with("conflict", faults.conflict())
                .with("relaxation", faults.relaxation())
                .with(
                        "badly_scaled",
                        checkup.map(found -> scaling(found.scaling())).orElse(null))
                .with(
                        "dependent_equalities",
                        checkup.map(found -> dependencies(found.dependencies())).orElse(null))
                .with(
                        "sensitivities",
                        findings.sensitivities().map(this::sensitivities).orElse(null))
                .with("notes", history.notes().stream())
                .with("history_stride", history.stride())
                .with("history", history.iterations().stream().map(JsonReport::iteration))
                .with("variables", entries(outcome.variables(), "reduced_cost"))
                .with("rows", entries(outcome.rows(), "dual"))
                .writeDocument(out);
    }

    private Json model() {
        Problem problem = outcome.problem();
        return new Json()
                .with("name", outcome.model())
                .with("goal", problem.goal())
                .with("objective_name", problem.names().objective())
                .with("variables", problem.n())
                .with("rows", problem.m())
                .with("equalities", outcome.rows().equalities())
                .with("jacobian_entries", problem.evaluator().jacobianPattern().size());
    }

    private Json result() {
        Result result = outcome.result();
        Json verdict = new Json()
                .with("status", result.status())
                .with("code", outcome.code())
                .with("solved", result.status().isSolved())
                .with(
                        "feasible",
                        result.solution().errors().isFeasible()
                                && !result.faults().hasChanges())
                .with("reason", result.reason());
        return withFigures(
                verdict, result.solution().objective(), result.solution().errors());
    }

    private static Json withFigures(Json object, double objective, Errors errors) {
        return object.with("objective", objective)
                .with("violation", errors.violation())
                .with("stationarity", errors.stationarity())
                .with("gap", errors.gap());
    }

    private Json effort() {
        Effort effort = outcome.result().effort();
        Json tasks = new Json();
        for (Effort.Work task : Effort.Work.values()) {
            tasks.with(
                    Words.keyword(task),
                    new Json().with("count", effort.count(task)).with("seconds", effort.seconds(task)));
        }
        return new Json()
                .with("seconds", outcome.seconds())
                .with("iterations", effort.iterations())
                .with("outer_iterations", effort.outerIterations())
                .with("tasks", tasks);
    }

    private static Json search(Findings findings) {
        Stream<Json> minima = findings.minima().stream()
                .map(minimum -> new Json()
                        .with("objective", minimum.objective())
                        .with("hits", minimum.hits())
                        .with("first_start", minimum.firstStart()));
        return new Json()
                .with("starts", findings.starts())
                .with("bound", findings.bound().orElse(Double.NaN))
                .with("optima", minima)
                .with("integers", findings.tree().map(JsonReport::tree).orElse(null));
    }

    private static Json tree(TreeState state) {
        return new Json()
                .with("nodes", state.nodes())
                .with("open_nodes", state.open())
                .with("convex", state.convex())
                .with("bound", state.bound())
                .with("gap", state.gap());
    }

    private Json scaling(BadScaling scaling) {
        return new Json()
                .with("variables", scales(scaling.variables(), outcome.variables(), outcome.rows()))
                .with("rows", scales(scaling.rows(), outcome.rows(), outcome.variables()));
    }

    private static Stream<Json> scales(List<BadScaling.Item> items, Entries own, Entries partners) {
        return items.stream()
                .map(item -> named(own, item.index())
                        .with("derivative", item.derivative())
                        .with("partner", named(partners, item.partner())));
    }

    private Json dependencies(Dependencies found) {
        Entries rows = outcome.rows();
        Stream<Json> groups = found.groups().stream()
                .map(group -> new Json()
                        .with("size", group.size())
                        .with("spare", named(rows, group.spare()))
                        .with("members", group.rows().stream().map(i -> named(rows, i))));
        return new Json().with("complete", found.isComplete()).with("groups", groups);
    }

    static Json named(Entries entries, int index) {
        return new Json().with("index", index).with("name", entries.name(index));
    }

    private Json sensitivities(Sensitivities found) {
        double sign = outcome.problem().goal().sign();
        Stream<Json> estimates = found.estimates().stream()
                .map(estimate -> new Json()
                        .with("step", estimate.step())
                        .with("changes_active_set", estimate.changesActiveSet())
                        .with("values", numbers(estimate.x()))
                        .with("duals", numbers(estimate.y()).map(y -> 0 - sign * y))
                        .with("reduced_costs", numbers(estimate.z()).map(z -> 0 + sign * z)));
        return new Json()
                .with("degenerate", found.isDegenerate())
                .with("estimates", estimates)
                .with(
                        "reduced_hessian",
                        found.reducedHessian().map(this::reducedHessian).orElse(null));
    }

    private Json reducedHessian(Sensitivities.ReducedHessian hessian) {
        return new Json()
                .with("variables", Arrays.stream(hessian.variables()).mapToObj(outcome.variables()::name))
                .with("matrix", hessian.matrix().map(JsonReport::lines).orElse(null))
                .with("inverse", lines(hessian.inverse()));
    }

    private static Stream<Stream<Double>> lines(double[][] matrix) {
        return Arrays.stream(matrix).map(JsonReport::numbers);
    }

    private static Stream<Double> numbers(double[] values) {
        return Arrays.stream(values).boxed();
    }

    private static Json iteration(Iteration row) {
        Json place = new Json().with("phase", row.phase()).with("iteration", row.number());
        return withFigures(place, row.objective(), row.errors())
                .with("mu", row.mu())
                .with("rho", row.rho())
                .with("shift", row.delta())
                .with("step", row.alpha())
                .with("event", row.event());
    }

    private static Stream<Json> entries(Entries entries, String multiplier) {
        return entries.indices()
                .mapToObj(k -> new Json()
                        .with("name", entries.name(k))
                        .with("value", entries.values()[k])
                        .with("lower", entries.bounds().lower()[k])
                        .with("upper", entries.bounds().upper()[k])
                        .with(multiplier, entries.multipliers()[k]));
    }
}
