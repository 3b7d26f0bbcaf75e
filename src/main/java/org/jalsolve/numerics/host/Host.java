package org.jalsolve.numerics.host;

import java.nio.file.Path;
import java.util.concurrent.Executor;

/**
 * The process as one solve sees it. Usually that is the process itself. The resident process runs the solves of several
 * callers at once, and gives each a host that stands for its caller.
 */
public abstract class Host {
    private static final ThreadLocal<Host> BOUND = new ThreadLocal<>();

    /** The host of the solve that this thread works for. */
    public static Host current() {
        Host bound = BOUND.get();
        return bound == null ? OwnProcess.HOST : bound;
    }

    /** From now on the calling thread works for this host. */
    protected final void bind() {
        BOUND.set(this);
    }

    /** The path by which to open a file that the user named. Messages keep the user's own. */
    public abstract Path locate(Path file);

    /** To be called before any work that cannot share a process. */
    public abstract void requireOwnProcess();

    /**
     * To be called before the ASL or a user's library runs. Such code can crash, print, and read the environment.
     *
     * @param libraries as for the -i flag, or empty for those that the environment names
     */
    public abstract void requireNativeCode(String libraries);

    /** A thread, not yet started, that works for this host. */
    public abstract Thread newThread(Runnable work, String name);

    /** Runs short shares of work; see {@link Team}. */
    public abstract Executor helpers();

    /** What earlier solves have left for later ones. */
    public Memo memo() {
        return Memo.NONE;
    }

    /** The processor time used so far. Asking is slow. */
    public abstract double cpuSeconds();

    /** Even a small machine has a few, so that the option threads means the same everywhere. */
    protected static int helperCount() {
        return Math.max(3, Runtime.getRuntime().availableProcessors() - 1);
    }
}
