package org.jalsolve.front.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;
import org.jalsolve.model.asl.ProcessLoan;
import org.jalsolve.numerics.host.Memo;
import org.jalsolve.numerics.host.Team;
import org.jalsolve.numerics.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Runs the calls of clients side by side, each on a thread of its own, until it has been idle for a while. A call that
 * ends without an exit status, for whatever reason, is run cold by its client.
 */
public final class Server {
    private static final long TICK_MILLISECONDS = 500;

    /** The pauses within a loop of solves are shorter than this, and are left to the caller's own work. */
    private static final Duration UNTIL_WARMING = Duration.ofSeconds(1);

    /** A library that is being rebuilt is gone for less than this. */
    private static final Duration UNTIL_CHECKING = Duration.ofSeconds(3);

    /** Further calls run cold, since all the calls here share one heap and wait for each other's collections. */
    private static final int MOST_CALLS = Math.max(8, 2 * Runtime.getRuntime().availableProcessors());

    private static final long MEMO_BYTES = 48 << 20;

    /**
     * What a process is started for.
     *
     * @param socket the file that the listener is bound to
     * @param libraries null for the plain process, which runs no native code of a model. Any other is lent to one call
     *     at a time, and has the names of its function libraries here, if any.
     */
    public record Role(
            Path socket,
            Duration untilExit,
            boolean warmsUp,
            @Nullable String libraries) {}

    private final ServerSocketChannel listener;
    private final Role role;
    private final boolean isForLoan;
    private final CallRunner runner;
    private final WarmUp warmUp;
    private final Memo memo = new Memo(MEMO_BYTES);
    private final Shrinker shrinker = new Shrinker(memo);
    private final Selector selector;
    private final AtomicInteger connections = new AtomicInteger();
    private final AtomicInteger running = new AtomicInteger();
    private final AtomicLong served = new AtomicLong();
    private volatile long lastActive = System.nanoTime();
    private volatile boolean retired;

    /** @param command gives the exit status of a call */
    public Server(ServerSocketChannel listener, Role role, ToIntFunction<Call> command) throws IOException {
        this.listener = listener;
        this.role = role;
        isForLoan = role.libraries() != null;
        runner = new CallRunner(command, isForLoan, memo, this::retire);
        warmUp = new WarmUp(Path.of(role.socket() + ".work"), role.warmsUp() ? Workload.steps() : List.of(), command);
        selector = Selector.open();
    }

    /**
     * Returns once no call is running, and none will be accepted. The listener stays open: with it Java would close the
     * standard output, which a library may be writing to.
     */
    public void run() throws IOException {
        try {
            listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            while (!retired && Files.exists(role.socket()) && !isIdleFor(role.untilExit())) {
                selector.select(TICK_MILLISECONDS);
                selector.selectedKeys().clear();
                acceptAll();
                useIdleTime();
            }
        } finally {
            Files.deleteIfExists(role.socket());
            warmUp.close();
        }
        acceptAll();
        for (int round = 0; connections.get() > 0 && !runner.hangs(); round++) {
            Team.pause(round);
        }
    }

    private boolean isIdleFor(Duration time) {
        return running.get() == 0 && System.nanoTime() - lastActive > time.toNanos();
    }

    private void useIdleTime() {
        // A call that begins meanwhile pauses the warm-up after this.
        synchronized (warmUp) {
            if (isIdleFor(UNTIL_WARMING)) {
                warmUp.resume();
            }
        }
        if (running.get() == 0) {
            // A large model's memory must not wait for the end of the warm-up.
            shrinker.shrinkIfDue(warmUp.isRunning() ? lastActive : Math.max(lastActive, warmUp.lastActive()));
        }
        if (isForLoan && isIdleFor(UNTIL_CHECKING) && ProcessLoan.isOutdated()) {
            retire();
        }
    }

    private void acceptAll() throws IOException {
        for (SocketChannel channel = listener.accept(); channel != null; channel = listener.accept()) {
            Connection connection = new Connection(channel);
            connections.incrementAndGet();
            new Thread(() -> converse(connection), "jalsolve-call").start();
        }
    }

    private void converse(Connection connection) {
        boolean endsWithTheProcess = false;
        try {
            connection.send(Connection.READY);
            Connection.Frame request = connection.receive();
            switch (request.kind()) {
                case Connection.RUN, Connection.FIRST_RUN -> serve(request, connection);
                case Connection.STOP -> endsWithTheProcess = stop(connection);
                default -> tell(connection, status());
            }
        } catch (IOException | RuntimeException runsCold) {
            // The client has gone, or sees the connection close. A cold run reports any failure that is real.
        } catch (Error error) {
            // Such as a lack of memory, which can leave a class unusable for good.
            retire();
            // The cold run needs the memory that this call has left.
            System.gc();
        } finally {
            if (!endsWithTheProcess) {
                connection.close();
            }
            connections.decrementAndGet();
        }
    }

    /** The client hears of the end only once the process is free for its next call. */
    private void serve(Connection.Frame request, Connection connection) throws IOException {
        char kind = Connection.EXIT;
        byte[] answer;
        try {
            if (running.incrementAndGet() > (isForLoan ? 1 : MOST_CALLS) || (isForLoan && retired)) {
                throw new Declined("the process can take no further call");
            }
            warmUp.pause();
            connection.gatherLines();
            answer = new byte[] {(byte) runner.run(request, connection)};
            served.incrementAndGet();
        } catch (Redirected redirected) {
            kind = Connection.LIBRARIES;
            answer = redirected.libraries.getBytes(UTF_8);
        } finally {
            lastActive = System.nanoTime();
            running.decrementAndGet();
        }
        connection.send(kind, answer);
    }

    private String status() {
        String state = "has served " + Numbers.count(served.get(), "call") + ", is running " + running.get()
                + ", and has a heap of " + (Runtime.getRuntime().totalMemory() >> 20) + " MB.";
        String libraries = role.libraries();
        if (libraries != null) {
            state += " It is for "
                    + (libraries.isBlank() ? "evaluator=asl" : libraries.strip().replace("\n", ", ")) + ".";
        }
        return state + (warmUp.isDone() ? "" : " It is still warming up.");
    }

    /** Tells whether the process ends at once. The client can then wait for that, as the end of its connection. */
    private boolean stop(Connection connection) throws IOException {
        retire();
        int left = running.get();
        tell(
                connection,
                left == 0 ? "has stopped." : "stops once it has finished " + Numbers.count(left, "call") + ".");
        return left == 0;
    }

    private void retire() {
        retired = true;
        selector.wakeup();
    }

    private static void tell(Connection connection, String state) throws IOException {
        String line = "The resident process " + ProcessHandle.current().pid() + " " + state + "\n";
        connection.send(Connection.OUT, line.getBytes(UTF_8));
    }
}
