package org.jalsolve.search.tree;

import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.host.Team;
import org.jalsolve.search.Search;
import org.jalsolve.solve.result.Effort;

/** What the trees and the heuristics of one search share: the relaxations, the incumbent and the pseudocosts. */
public final class Crew {
    public final Search search;
    public final Incumbent incumbent;

    /** The bounds of the root. */
    final Bounds box;

    final Pseudocosts pseudocosts;

    /** The variables that may be split. */
    final int[] choices;

    private final Function<Worker, Relaxation> maker;
    private final List<Worker> workers = new ArrayList<>();
    private final List<Relaxation> relaxations = new ArrayList<>();
    private final Effort othersEffort = new Effort();
    private long othersWork;

    /** @param maker gives a worker its relaxation */
    public Crew(Worker first, Incumbent incumbent, Bounds box, int[] choices, Function<Worker, Relaxation> maker) {
        this(
                first,
                incumbent,
                box,
                choices,
                maker,
                new Pseudocosts(first.search.model().discrete()));
    }

    private Crew(
            Worker first,
            Incumbent incumbent,
            Bounds box,
            int[] choices,
            Function<Worker, Relaxation> maker,
            Pseudocosts pseudocosts) {
        search = first.search;
        this.incumbent = incumbent;
        this.box = box;
        this.choices = choices;
        this.maker = maker;
        this.pseudocosts = pseudocosts;
        enlist(first);
    }

    private void enlist(Worker worker) {
        workers.add(worker);
        relaxations.add(maker.apply(worker));
    }

    /** A crew of one with another relaxation, which takes over this one's effort but not its pseudocosts. */
    public Crew with(Relaxation other) {
        Crew next = new Crew(worker(), incumbent, box, choices, same -> other);
        workers.stream().skip(1).forEach(worker -> next.othersEffort.add(worker.effort));
        return next;
    }

    /** Lets this crew's own worker search a part of the box with another relaxation, too briefly to need more lanes. */
    public void lend(Bounds part, Function<Worker, Relaxation> other, Consumer<Crew> job) {
        Crew small = new Crew(worker(), incumbent, part, choices, other, pseudocosts);
        job.accept(small);
        othersWork += small.relaxation().work();
    }

    /** The worker for use between rounds. */
    public Worker worker() {
        return workers.get(0);
    }

    public Relaxation relaxation() {
        return relaxations.get(0);
    }

    Visit[] examine(List<Node> nodes, Tactics tactics) {
        int threads =
                search.taped() ? min(nodes.size(), search.settings().structure().threads()) : 1;
        while (workers.size() < threads) {
            enlist(new Worker(search));
        }
        Visit[] visits = new Visit[nodes.size()];
        Team.share(threads, visits.length, (member, k) -> {
            visits[k] = new Visit(this, workers.get(member), relaxations.get(member), tactics, nodes.get(k));
            visits[k].examine();
        });
        return visits;
    }

    public boolean mustStop() {
        return incumbent.isUnbounded() || search.budget().isSpent();
    }

    /** A rough count of the work so far, in entries of linear rows. Unlike a clock it gives the same decisions in every run. */
    public long work() {
        long sum = othersWork;
        for (int k = 0; k < workers.size(); k++) {
            sum += workers.get(k).work() + relaxations.get(k).work();
        }
        return sum;
    }

    public Effort effort() {
        Effort total = new Effort();
        total.add(othersEffort);
        workers.forEach(worker -> total.add(worker.effort));
        return total;
    }
}
