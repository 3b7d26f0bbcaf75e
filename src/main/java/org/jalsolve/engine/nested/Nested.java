package org.jalsolve.engine.nested;

import java.util.Optional;
import org.jalsolve.engine.core.Context;
import org.jalsolve.engine.core.Ending;
import org.jalsolve.engine.core.ObjectiveRange;
import org.jalsolve.engine.core.StartingPoint;
import org.jalsolve.engine.core.StartingPoint.Recipe;
import org.jalsolve.problem.Start;

/** The nested method. */
public final class Nested {
    private static final Recipe RECIPE = new Recipe(0.01, 1, 1);

    private Nested() {}

    public static Ending solve(Context context, Start start, ObjectiveRange range) {
        NestedOptions.announce(context.options(), context.observer());
        Optional<StartingPoint> found = StartingPoint.find(context, start, RECIPE);
        return found.isPresent()
                ? new OuterLoop(context, found.get(), range).run()
                : Ending.notEvaluable(context, start.x());
    }
}
