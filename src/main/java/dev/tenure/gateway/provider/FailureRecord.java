package dev.tenure.gateway.provider;

/** The recent failures of a provider, as one tree of tenants or as everyone has seen them. Times are milliseconds. */
final class FailureRecord {
    /** One failure takes the score just under the default minimum, for about ten seconds. */
    private static final double FAILURE_WEIGHT = 0.25;

    private static final double HALF_LIFE = 30_000;
    private static final long FIRST_COOLDOWN = 5_000;
    private static final long MAX_COOLDOWN = 60_000;

    private double penalty;
    private long failedAt;
    private long cooldown;
    private long coolUntil;
    private long retryAt;

    /**
     * Returns whether the failure changed anything that other replicas should know. Calls that fail together count as
     * one failure, and of two deadlines the later one holds.
     */
    boolean failed(long now, long newRetryAt) {
        boolean later = newRetryAt > Math.max(now, retryAt + 1_000);
        retryAt = Math.max(retryAt, newRetryAt);
        if (now < coolUntil) {
            return later;
        }
        double before = penalty(now);
        penalty = before + (1 - before) * FAILURE_WEIGHT;
        cooldown = now - coolUntil > MAX_COOLDOWN
                ? FIRST_COOLDOWN
                : Math.min(MAX_COOLDOWN, Math.max(FIRST_COOLDOWN, 2 * cooldown));
        failedAt = now;
        coolUntil = now + cooldown;
        return true;
    }

    void succeeded(long now) {
        if (now >= coolUntil) {
            penalty /= 2;
            cooldown = 0;
        }
    }

    double score(long now) {
        return 1 - penalty(now);
    }

    boolean isCooling(long now) {
        return now < coolUntil || now < retryAt;
    }

    /** The time before which the provider asked not to be called. */
    long retryAt() {
        return retryAt;
    }

    private double penalty(long now) {
        return penalty < 0.001 ? 0 : penalty * Math.pow(0.5, Math.max(0, now - failedAt) / HALF_LIFE);
    }
}
