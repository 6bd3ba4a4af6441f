package dev.tenure.identity.member;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.tenure.http.ApiException;
import dev.tenure.input.MessageText;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.member.CustomRole;
import dev.tenure.registry.member.PeopleStore;
import dev.tenure.registry.member.TenantPeople;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.token.Permission;
import dev.tenure.token.Roles;
import java.time.Clock;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists a tenant's roles, and changes its own. */
public final class RoleEditor {

    static final int MAX_PER_TENANT = 50;

    /** {@code holders} counts members, service accounts and open invitations. */
    public record Listed(String name, String description, List<String> permissions, boolean builtIn, long holders) {}

    private static final Map<String, String> BUILT_IN = Map.of(
            Roles.OWNER, "Does all that an admin does, cannot be removed, and can transfer the tenant.",
            Roles.ADMIN, "Manages the tenant, its people, agents and keys.",
            Roles.MEMBER, "Reads, and calls agents and models.");

    private final PeopleStore store;
    private final Clock clock;

    public RoleEditor(Database database, Clock clock) {
        this.store = new PeopleStore(database);
        this.clock = clock;
    }

    /** The built-in roles first. */
    public List<Listed> all(StoredAncestry tenant) {
        return store.read(tenant.id(), people -> {
            Map<String, Long> holders = people.roles().holders(clock.instant());
            Stream<CustomRole> builtIn = Roles.BUILT_IN.stream()
                    .map(name -> new CustomRole(
                            name,
                            requireNonNull(BUILT_IN.get(name)),
                            TenantRoles.scopes(
                                    TenantRoles.find(people, tenant, name).orElseThrow())));
            return Stream.concat(builtIn, people.roles().all().stream())
                    .map(role -> listed(role, holders))
                    .toList();
        });
    }

    public Listed get(StoredAncestry tenant, String name) {
        return all(tenant).stream()
                .filter(role -> role.name().equals(name))
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("role"));
    }

    public Listed create(Requester by, CustomRole wanted) {
        CustomRole role = checked(by, wanted);
        return store.change(by.tenantId(), people -> {
            if (TenantRoles.find(people, by.tenant(), role.name()).isPresent()) {
                throw ApiException.conflict("The tenant has a role of this name already");
            } else if (people.roles().all().size() >= MAX_PER_TENANT) {
                throw TreeLimit.reached("A tenant has at most " + MAX_PER_TENANT + " roles of its own");
            }
            people.roles().save(role);
            people.audit(by.actor(), "role.created", role.name(), null, role);
            return listed(role, Map.of());
        });
    }

    /** A null argument leaves that part as it is. */
    public Listed update(Requester by, String name, @Nullable String description, @Nullable List<String> permissions) {
        return store.change(by.tenantId(), people -> {
            CustomRole before = requireChangeable(people, by, name);
            var wanted = new CustomRole(
                    name,
                    requireNonNullElse(description, before.description()),
                    requireNonNullElse(permissions, before.permissions()));
            CustomRole after = permissions == null ? wanted : checked(by, wanted);
            if (!after.equals(before)) {
                people.roles().save(after);
                people.audit(by.actor(), "role.updated", name, before, after);
            }
            return listed(after, people.roles().holders(clock.instant()));
        });
    }

    public void delete(Requester by, String name) {
        store.execute(by.tenantId(), people -> {
            CustomRole role = requireChangeable(people, by, name);
            if (people.roles().holders(clock.instant()).containsKey(name)) {
                throw ApiException.conflict("A member, a service account or an open invitation has this role");
            }
            people.roles().delete(name);
            people.audit(by.actor(), "role.deleted", name, role, null);
        });
    }

    private static CustomRole requireChangeable(TenantPeople people, Requester by, String name) {
        if (Roles.BUILT_IN.contains(name)) {
            throw ApiException.conflict("A built-in role cannot be changed or deleted");
        }
        CustomRole role = people.roles().find(name).orElseThrow(() -> ApiException.notFound("role"));
        by.requireHolds(TenantRoles.find(people, by.tenant(), name).orElseThrow(), "The role " + name);
        return role;
    }

    /** Returns the role with its permissions sorted, and each once. */
    private static CustomRole checked(Requester by, CustomRole role) {
        Set<Permission> possible = EnumSet.complementOf(EnumSet.of(Permission.ADMIN));
        List<String> known = TenantRoles.scopes(possible);
        for (String scope : role.permissions()) {
            if (scope.equals(Permission.ADMIN.scope())) {
                throw ApiException.invalid("permissions", "no role can list admin:orgs");
            } else if (!known.contains(scope)) {
                throw ApiException.invalid(
                        "permissions",
                        "there is no permission " + MessageText.quote(scope) + "; "
                                + MessageText.suggestion(scope, known));
            }
        }
        Set<Permission> permissions = Permission.of(role.permissions());
        by.requireHolds(permissions, "The role " + role.name());
        if (permissions.contains(Permission.TENANTS_CREATE) && !TenantRoles.isReseller(by.tenant())) {
            throw ApiException.invalid("permissions", "only the roles of a reseller can list tenants.create");
        }
        return new CustomRole(role.name(), role.description(), TenantRoles.scopes(permissions));
    }

    private static Listed listed(CustomRole role, Map<String, Long> holders) {
        return new Listed(
                role.name(),
                role.description(),
                role.permissions(),
                Roles.BUILT_IN.contains(role.name()),
                holders.getOrDefault(role.name(), 0L));
    }
}
