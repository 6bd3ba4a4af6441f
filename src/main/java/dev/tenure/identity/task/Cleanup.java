package dev.tenure.identity.task;

import java.time.Instant;

/** {@link IdentityTasks} calls every bean of this type once an hour, on one replica. */
@FunctionalInterface
public interface Cleanup {
    void deleteExpired(Instant now);
}
