package org.jalsolve.front.report;

import static org.jalsolve.numerics.support.Numbers.count;

import java.util.List;
import java.util.Optional;
import org.jalsolve.analysis.checkup.BadScaling;
import org.jalsolve.analysis.checkup.Checkup;
import org.jalsolve.analysis.checkup.Dependencies;
import org.jalsolve.front.report.Page.Cell;

/** The part of the HTML report on bad scaling and dependent equalities, with what to do about them. */
record CheckupSections(Page page, Outcome outcome) {
    private static final int DIGITS = 3;

    /** A flowsheet can have hundreds that are badly scaled, and they are mended a few at a time. */
    private static final int MOST_SCALES = 15;

    void add(Optional<Checkup> checkup) {
        if (outcome.problem().m() == 0) {
            return;
        }
        if (checkup.isEmpty()) {
            page.add("h2", "Scaling and dependent equalities");
            page.add("p", "Not checked: the constraints or their derivatives are not known at the final point.");
            return;
        }
        addScaling(checkup.get().scaling());
        if (outcome.rows().equalities() > 0) {
            addDependencies(checkup.get().dependencies());
        }
    }

    private void addScaling(BadScaling scaling) {
        page.add("h2", "Scaling");
        if (scaling.variables().isEmpty() && scaling.rows().isEmpty()) {
            page.add("p", "No variable or constraint is badly scaled at the final point.");
            return;
        }
        page.add(
                "p",
                "Badly scaled at the final point: " + count(scaling.variables().size(), "variable") + " and "
                        + count(scaling.rows().size(), "constraint") + ". The largest Jacobian entry of each is above"
                        + " 1e4 or below 1e-4, with any scaling_factor applied. The worst come first.");
        addScales(
                scaling.variables(),
                List.of("variable", "largest derivative", "in constraint"),
                outcome.variables(),
                outcome.rows(),
                "Change the variable's units, or multiply its scaling_factor by about the derivative.");
        addScales(
                scaling.rows(),
                List.of("constraint", "largest derivative", "by variable"),
                outcome.rows(),
                outcome.variables(),
                "Divide both sides of the constraint, or its scaling_factor, by about the derivative.");
        page.add(
                "aside",
                "One large entry lists both its variable and its constraint: mend the one with the odd units, and solve"
                        + " again. A small entry may only mean that a term vanishes here, such as a flow of zero.");
    }

    private void addScales(
            List<BadScaling.Item> items, List<String> headings, Entries own, Entries partners, String advice) {
        if (!items.isEmpty()) {
            page.add("p", advice);
            page.addTable(
                    headings,
                    items,
                    MOST_SCALES,
                    item -> List.of(
                            Cell.text(own.name(item.index())),
                            Cell.number(item.derivative(), DIGITS),
                            Cell.text(partners.name(item.partner()))));
        }
    }

    private void addDependencies(Dependencies found) {
        page.add("h2", "Dependent equalities");
        if (found.groups().isEmpty()) {
            page.add(
                    "p",
                    found.isComplete()
                            ? "None found at the final point."
                            : "The check could not be finished, so there may be some.");
            return;
        }
        page.add(
                "p",
                "Found " + count(found.groups().size(), "group") + " of equalities whose gradients are linearly"
                        + " dependent at the final point, so that their duals are not unique."
                        + (found.isComplete() ? "" : " The check could not be finished, so there may be more."));
        page.add(
                "p",
                "If one of a group follows from the others, remove it. If it contradicts them, correct it or unfix a"
                        + " variable. If they are dependent only here, as at a flow of zero, bound the variables away"
                        + " from this point. A group of one has a gradient of zero.");
        page.addTable(
                List.of("size", "equalities", "one that is in no other group"),
                found.groups(),
                group -> List.of(
                        Cell.count(group.size()),
                        Cell.lines(names(group)),
                        Cell.text(outcome.rows().name(group.spare()))));
    }

    private List<String> names(Dependencies.Group group) {
        return outcome.rows().names(group.rows().stream().mapToInt(i -> i), group.size());
    }
}
