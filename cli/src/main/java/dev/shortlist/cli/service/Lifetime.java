package dev.shortlist.cli.service;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Utils;

/** Closes what a command has started, last first, whether the command returns, fails or gets Ctrl-C. */
final class Lifetime {
    interface Body {
        void run(Lifetime lifetime) throws InterruptedException;
    }

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private volatile boolean signalled;

    private Lifetime() {}

    static void run(Body body) throws InterruptedException {
        Lifetime lifetime = new Lifetime();
        Thread hook = new Thread(lifetime::onSignal, "shortlist-shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            body.run(lifetime);
        } catch (RuntimeException e) {
            // Whatever fails while its servers are being stopped under it is no news.
            if (!lifetime.signalled) {
                throw e;
            }
        } finally {
            lifetime.closeAll();
            if (!lifetime.signalled) {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
        }
    }

    /** A signal waits for the start to finish, so that nothing is left half made. */
    synchronized <T extends AutoCloseable> T start(Supplier<T> starter) {
        if (signalled) {
            throw new IllegalStateException("Stopped.");
        }
        T part = starter.get();
        started.push(part);
        return part;
    }

    private void onSignal() {
        signalled = true;
        closeAll();
    }

    private synchronized void closeAll() {
        while (!started.isEmpty()) {
            Utils.closeQuietly(started.pop(), "part of the command");
        }
    }
}
