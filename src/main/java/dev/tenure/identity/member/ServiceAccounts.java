package dev.tenure.identity.member;

import dev.tenure.http.ApiException;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.member.PeopleStore;
import dev.tenure.registry.member.ServiceAccount;
import dev.tenure.registry.tenant.TenantTreeRepository;
import dev.tenure.token.Roles;
import dev.tenure.token.TokenVerifier;
import java.time.Clock;
import java.util.List;
import java.util.UUID;

/** Creates and deletes service accounts, and checks their secrets. */
public final class ServiceAccounts {

    static final int MAX_PER_TENANT = 50;

    public record Created(ServiceAccount account, SecretToken secret) {}

    private record Audited(String name, String role) {}

    private final PeopleStore store;
    private final TenantTreeRepository tree;
    private final Clock clock;

    public ServiceAccounts(Database database, Clock clock) {
        this.store = new PeopleStore(database);
        this.tree = new TenantTreeRepository(database);
        this.clock = clock;
    }

    public List<ServiceAccount> all(String tenantId) {
        return store.read(tenantId, people -> people.serviceAccounts().all());
    }

    public Created create(Requester by, String name, String role) {
        if (role.equals(Roles.OWNER)) {
            throw ApiException.invalid("role", "a service account cannot be the owner");
        }
        return store.change(by.tenantId(), people -> {
            by.requireCanGive(people, role);
            List<ServiceAccount> existing = people.serviceAccounts().all();
            if (existing.stream().anyMatch(other -> other.name().equals(name))) {
                throw ApiException.conflict("The tenant has a service account of this name already");
            } else if (existing.size() >= MAX_PER_TENANT) {
                throw TreeLimit.reached("A tenant has at most " + MAX_PER_TENANT + " service accounts");
            }
            SecretToken secret = SecretToken.generate("sa_");
            ServiceAccount account = people.serviceAccounts().add(name, role, secret, by.actor());
            people.audit(by.actor(), "service-account.created", account.clientId(), null, new Audited(name, role));
            return new Created(account, secret);
        });
    }

    public void delete(Requester by, UUID clientId) {
        store.execute(by.tenantId(), people -> {
            ServiceAccount account = people.serviceAccounts().all().stream()
                    .filter(found -> found.clientId().equals(clientId))
                    .findFirst()
                    .orElseThrow(() -> ApiException.notFound("service account"));
            by.requireNotBelow(people, account.role());
            people.invitations().deletePendingFrom(clientId);
            people.serviceAccounts().delete(clientId, by.actor());
            people.audit(
                    by.actor(), "service-account.deleted", clientId, new Audited(account.name(), account.role()), null);
        });
    }

    /** The secret is checked first, so that a stranger learns nothing about the tenant. */
    public ServiceAccount authenticate(UUID clientId, SecretToken secret) {
        ServiceAccount account =
                store.useServiceAccount(clientId, secret, clock.instant()).orElseThrow(ServiceAccounts::unknownClient);
        OpenTenants.require(tree.ancestry(account.tenantId()));
        return account;
    }

    public static ApiException unknownClient() {
        return TokenVerifier.unauthorized("The client id or the client secret is missing or wrong");
    }
}
