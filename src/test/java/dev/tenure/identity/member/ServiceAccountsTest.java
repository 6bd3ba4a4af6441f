package dev.tenure.identity.member;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.SecretToken;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ServiceAccountsTest extends PeopleFixture {

    @Test
    void itsSecretWorksWhileItExistsAndItsTenantIsOpen() {
        ServiceAccounts.Created created = serviceAccounts.create(as(admin), "ci", "member");
        UUID id = created.account().clientId();
        Runnable signIn = () -> serviceAccounts.authenticate(id, created.secret());
        assertThat(serviceAccounts.authenticate(id, created.secret()).lastUsedAt())
                .isEqualTo(clock.instant());

        setStatus("seller", "suspended");
        assertRefused(402, "blocked", signIn);
        assertRefused(401, "wrong", () -> serviceAccounts.authenticate(id, new SecretToken("sa_other")));
        setStatus("acme", "deleted");
        assertRefused(404, "deleted", signIn);

        serviceAccounts.delete(as(admin), id);
        assertRefused(401, "wrong", signIn);
        assertThat(access("acme", id)).isEmpty();
    }

    @Test
    void itHasNoMoreThanItsMakerAndIsNeverTheOwner() {
        Requester recruiter = as(recruiter());
        assertRefused(403, "lacks", () -> serviceAccounts.create(recruiter, "ci", "admin"));
        assertRefused(400, "owner", () -> serviceAccounts.create(as(owner), "ci", "owner"));
        UUID id = serviceAccounts.create(as(owner), "ci", "admin").account().clientId();
        assertRefused(403, "lacks", () -> serviceAccounts.delete(recruiter, id));
        assertRefused(404, "service account", () -> serviceAccounts.delete(as(seller, "seller", "seller"), id));
    }

    @Test
    void namesAreUniqueAndTheNumberIsBounded() {
        Requester by = as(admin);
        for (int index = 0; index < ServiceAccounts.MAX_PER_TENANT; index++) {
            serviceAccounts.create(by, "ci " + index, "member");
        }
        assertRefused(409, "name already", () -> serviceAccounts.create(by, "ci 0", "member"));
        assertRefused(409, "LIMIT_REACHED", () -> serviceAccounts.create(by, "ci", "member"));
    }
}
