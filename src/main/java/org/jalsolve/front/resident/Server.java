package org.jalsolve.front.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;
import org.jalsolve.numerics.host.Team;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.result.Budget;

/**
 * Runs the calls of clients side by side, each on a thread of its own, until it has been idle for a while. A call that
 * ends without an exit status, for whatever reason, is run cold by its client.
 */
public final class Server {
    private static final long TICK_MILLISECONDS = 500;

    /** The pauses within a loop of solves are shorter than this, and the heap is then worth keeping. */
    private static final Duration UNTIL_SHRINKING = Duration.ofSeconds(3);

    /** Further calls run cold, since all the calls here share one heap and wait for each other's collections. */
    private static final int MOST_CALLS = Math.max(8, 2 * Runtime.getRuntime().availableProcessors());

    private final ServerSocketChannel listener;
    private final Path socket;
    private final Duration untilExit;
    private final ToIntFunction<Call> command;
    private final Selector selector;
    private final AtomicInteger connections = new AtomicInteger();
    private final AtomicInteger running = new AtomicInteger();
    private final AtomicLong served = new AtomicLong();
    private volatile long lastActive = System.nanoTime();
    private long shrunkFor;
    private volatile boolean retired;

    /**
     * @param socket the file that the listener is bound to
     * @param command gives the exit status of a call
     */
    public Server(ServerSocketChannel listener, Path socket, Duration untilExit, ToIntFunction<Call> command)
            throws IOException {
        this.listener = listener;
        this.socket = socket;
        this.untilExit = untilExit;
        this.command = command;
        selector = Selector.open();
    }

    /** Returns once no call is running, and none will be accepted. */
    public void run() throws IOException {
        try (listener;
                selector) {
            listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            while (!retired && Files.exists(socket) && !isIdleFor(untilExit)) {
                selector.select(TICK_MILLISECONDS);
                selector.selectedKeys().clear();
                acceptAll();
                shrinkIfIdle();
            }
        } finally {
            Files.deleteIfExists(socket);
        }
        for (int round = 0; connections.get() > 0; round++) {
            Team.pause(round);
        }
    }

    private boolean isIdleFor(Duration time) {
        return running.get() == 0 && System.nanoTime() - lastActive > time.toNanos();
    }

    private void shrinkIfIdle() {
        if (shrunkFor != lastActive && isIdleFor(UNTIL_SHRINKING)) {
            shrunkFor = lastActive;
            System.gc();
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
                case Connection.RUN -> serve(request.bytes(), connection);
                case Connection.STOP -> endsWithTheProcess = stop(connection);
                default ->
                    tell(
                            connection,
                            "has served " + Numbers.count(served.get(), "call") + ", is running " + running.get()
                                    + ", and has a heap of "
                                    + (Runtime.getRuntime().totalMemory() >> 20) + " MB.");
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

    private void serve(ByteBuffer request, Connection connection) throws IOException {
        try {
            if (running.incrementAndGet() <= MOST_CALLS) {
                int status = execute(Call.read(request, connection), connection);
                served.incrementAndGet();
                connection.send(Connection.EXIT, (byte) status);
            }
        } finally {
            lastActive = System.nanoTime();
            running.decrementAndGet();
        }
    }

    private int execute(Call call, Connection connection) {
        try (CallHost host = new CallHost(call.folder())) {
            new Thread(() -> watch(connection, call.budget(), host), "jalsolve-watch").start();
            return command.applyAsInt(call);
        }
    }

    /** Ends when either side closes the connection. */
    private static void watch(Connection connection, Budget budget, CallHost host) {
        try {
            while (true) {
                connection.awaitCancellation();
                budget.cancel();
            }
        } catch (IOException closed) {
            host.abandon();
            budget.cancel();
        }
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
