package org.jalsolve.front.resident;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** The frames to and from one client: a letter, a size in four bytes, and that many bytes. */
final class Connection {
    static final char READY = 'R';
    static final char OUT = 'O';
    static final char ERR = 'E';
    static final char EXIT = 'X';

    /** Standard output that is no part of the log, whose lines the client counts. */
    static final char ASIDE = 'A';

    /** Sends the client on to the process for these libraries. */
    static final char LIBRARIES = 'L';

    /** Any other request asks for the status. */
    static final char RUN = 'r';

    /** A run whose client has just started this process. */
    static final char FIRST_RUN = 'f';

    static final char STOP = 'q';

    private static final int HEAD = 5;

    /** A line waits this long for others, since waking the client for each takes longer than an iteration of a small model. */
    private static final long GATHERING_MILLISECONDS = 25;

    /** Each on a thread of its own, so that a client that does not read holds up no other. */
    private static final Executor AFTER_GATHERING = CompletableFuture.delayedExecutor(
            GATHERING_MILLISECONDS, TimeUnit.MILLISECONDS, send -> new Thread(send, "jalsolve-log").start());

    record Frame(char kind, ByteBuffer bytes) {}

    private final SocketChannel channel;
    private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();
    private final ByteArrayOutputStream heldBack = new ByteArrayOutputStream();
    private boolean holdsBack;
    private boolean gathers;

    Connection(SocketChannel channel) {
        this.channel = channel;
    }

    /** From now on the lines of the log go together after a moment, or with the next frame of another kind. */
    synchronized void gatherLines() {
        gathers = true;
    }

    private synchronized void sendGathered() {
        try {
            sendUnsent();
        } catch (IOException gone) {
            // The call finds that out for itself.
        }
    }

    /** Further frames go only together with the exit status. If the process dies before, the cold run gives them. */
    synchronized void holdBack() {
        holdsBack = true;
    }

    synchronized void send(char kind, byte... bytes) throws IOException {
        boolean isFirst = unsent.size() == 0;
        ByteArrayOutputStream frames = holdsBack ? heldBack : unsent;
        frames.writeBytes(
                ByteBuffer.allocate(HEAD).put((byte) kind).putInt(bytes.length).array());
        frames.writeBytes(bytes);
        if (holdsBack && kind != EXIT) {
            return;
        }
        if (!gathers || kind != OUT) {
            heldBack.writeTo(unsent);
            heldBack.reset();
            sendUnsent();
        } else if (isFirst) {
            AFTER_GATHERING.execute(this::sendGathered);
        }
    }

    private void sendUnsent() throws IOException {
        ByteBuffer frames = ByteBuffer.wrap(unsent.toByteArray());
        unsent.reset();
        while (frames.hasRemaining()) {
            channel.write(frames);
        }
    }

    Frame receive() throws IOException {
        ByteBuffer head = receive(HEAD);
        return new Frame((char) head.get(), receive(head.getInt()));
    }

    /** After its request a client sends only single bytes, each of which cancels. Waits for one. */
    void awaitCancellation() throws IOException {
        receive(1);
    }

    private ByteBuffer receive(int size) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(size);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes) < 0) {
                throw new EOFException();
            }
        }
        return bytes.flip();
    }

    /**
     * A stream that sends a frame at each flush and at no other time, so the client never shows half a line.
     *
     * @param earlier is flushed before each frame
     */
    OutputStream stream(char kind, Flushable earlier) {
        return new ByteArrayOutputStream() {
            @Override
            public synchronized void flush() throws IOException {
                byte[] bytes = toByteArray();
                reset();
                if (bytes.length > 0) {
                    earlier.flush();
                    send(kind, bytes);
                }
            }
        };
    }

    void close() {
        try {
            channel.close();
        } catch (IOException closedAllTheSame) {
            // Nothing more can be done for this client.
        }
    }
}
