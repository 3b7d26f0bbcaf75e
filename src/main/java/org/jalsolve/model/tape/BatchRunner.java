package org.jalsolve.model.tape;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jalsolve.numerics.host.Team;

/**
 * Runs programs on batches, a block of elements at a time. Threads compute the blocks of a large batch side by side, but
 * add them up in turn, so the sums do not depend on the threads.
 */
final class BatchRunner {
    /** A batch that takes this many instructions, over all its elements, repays waking other threads. */
    private static final long LEAST_PARALLEL = 20_000;

    private final List<Lanes> lanes = new ArrayList<>(List.of(new Lanes()));
    private int threads = 1;
    private int registers;

    /** Makes room for a program, so that running it on one thread allocates nothing. */
    void reserve(Program program) {
        registers = Math.max(registers, program.registers());
        lanes.get(0).reserve(registers);
    }

    void useThreads(int count) {
        threads = count;
    }

    /**
     * Adds each output of each element, times the element's factor and its owner's weight, to {@code
     * sums} at the positions that {@code targets} lists. An owner of weight 0 adds nothing, not even NaN.
     *
     * @param z the values of the variables and links
     */
    void run(Batch batch, Program program, double[] z, double[] ownerWeights, int[] targets, double[] sums) {
        if (threads > 1 && batch.size() * program.cost() >= LEAST_PARALLEL) {
            runTogether(batch, program, z, ownerWeights, targets, sums);
            return;
        }
        for (int first = 0; first < batch.size(); first += Lanes.WIDTH) {
            lanes.get(0).compute(batch, program, z, ownerWeights, first);
            lanes.get(0).addOutputs(batch, program, first, targets, sums);
        }
    }

    private void runTogether(
            Batch batch, Program program, double[] z, double[] ownerWeights, int[] targets, double[] sums) {
        int blocks = (batch.size() + Lanes.WIDTH - 1) / Lanes.WIDTH;
        for (int k = 0; k < Math.min(threads, blocks); k++) {
            if (k == lanes.size()) {
                lanes.add(new Lanes());
            }
            lanes.get(k).reserve(registers);
        }
        AtomicInteger added = new AtomicInteger();
        Team.share(threads, blocks, (member, block) -> {
            try {
                lanes.get(member).compute(batch, program, z, ownerWeights, block * Lanes.WIDTH);
                for (int round = 0; added.get() < block; round++) {
                    Team.pause(round);
                }
                lanes.get(member).addOutputs(batch, program, block * Lanes.WIDTH, targets, sums);
                added.incrementAndGet();
            } catch (RuntimeException | Error failure) {
                added.set(blocks); // or the later blocks would wait for ever
                throw failure;
            }
        });
    }
}
