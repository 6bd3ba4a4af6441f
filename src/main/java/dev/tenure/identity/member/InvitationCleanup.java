package dev.tenure.identity.member;

import dev.tenure.identity.task.Cleanup;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.member.PeopleStore;
import jakarta.inject.Singleton;
import java.time.Instant;

/** Deletes invitations that have expired, and with them their addresses. */
@Singleton
final class InvitationCleanup implements Cleanup {

    private final PeopleStore store;

    InvitationCleanup(Database database) {
        this.store = new PeopleStore(database);
    }

    @Override
    public void deleteExpired(Instant now) {
        store.deleteExpiredInvitations(now);
    }
}
