package org.jalsolve.search.integer;

import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.host.Team;
import org.jalsolve.search.Search;
import org.jalsolve.solve.result.Effort;

/** What the tree and the heuristics of one search share: its workers, the incumbent and the pseudocosts. */
final class Crew {
    final Search search;
    final Root root;
    final Incumbent incumbent;
    final Pseudocosts pseudocosts;

    /** The variables that are branched on. */
    final int[] choices;

    private final Effort othersEffort = new Effort();
    private long othersWork;
    private final int threads;
    private final List<Worker> workers = new ArrayList<>();

    Crew(Search search, Root root) {
        this(
                search,
                root,
                new Incumbent(search),
                new Pseudocosts(root.discrete().integers().length
                        + root.discrete().sets().size()));
    }

    private Crew(Search search, Root root, Incumbent incumbent, Pseudocosts pseudocosts) {
        this.search = search;
        this.root = root;
        this.incumbent = incumbent;
        this.pseudocosts = pseudocosts;
        choices = root.discrete().variables();
        threads = search.taped() ? search.settings().structure().threads() : 1;
        workers.add(new Worker(search, root));
    }

    /** Lets a crew with a smaller model search a part of the box, and counts its work as this one's. */
    void within(Bounds part, Consumer<Crew> job) {
        root.within(part, incumbent.cutoff(), search.taped()).ifPresent(smaller -> {
            Crew other = new Crew(search, smaller, incumbent, pseudocosts);
            job.accept(other);
            othersWork += other.work();
            othersEffort.add(other.effort());
        });
        othersWork += own().workToCompile();
    }

    /** The worker for use between rounds. */
    Worker own() {
        return workers.get(0);
    }

    Visit[] examine(List<Node> nodes, boolean mayTry) {
        while (workers.size() < min(threads, nodes.size())) {
            workers.add(new Worker(search, root));
        }
        Visit[] visits = new Visit[nodes.size()];
        Team.share(threads, visits.length, (member, k) -> {
            visits[k] = new Visit(workers.get(member), incumbent, pseudocosts, choices);
            visits[k].examine(nodes.get(k), mayTry);
        });
        return visits;
    }

    boolean mustStop() {
        return incumbent.isUnbounded() || search.budget().isSpent();
    }

    long work() {
        return othersWork + workers.stream().mapToLong(Worker::work).sum();
    }

    Effort effort() {
        Effort total = new Effort();
        total.add(othersEffort);
        workers.forEach(worker -> total.add(worker.effort));
        return total;
    }
}
