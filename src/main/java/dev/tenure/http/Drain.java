package dev.tenure.http;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits at shutdown for open calls to end. */
public final class Drain {
    private Drain() {}

    public static void await(BooleanSupplier ended, Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (!ended.getAsBoolean() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }
}
