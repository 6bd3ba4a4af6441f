package dev.tenure.identity.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenure.http.ApiException;
import dev.tenure.identity.TestAccounts;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.access.AccessQueries;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.access.UsageLimits;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.member.CustomRole;
import dev.tenure.registry.member.Group;
import dev.tenure.registry.member.Membership;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.TenantTreeRepository;
import dev.tenure.registry.user.User;
import dev.tenure.token.Permission;
import dev.tenure.token.Roles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The reseller "seller" with its customer "acme", which has an owner, an admin and a member. */
abstract class PeopleFixture {

    static final PageRequest ALL = new PageRequest(1, 100);

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    final MovedClock clock = new MovedClock();
    final Map<String, Long> maxUsers = new HashMap<>();
    final Map<String, Long> maxGroups = new HashMap<>();

    TestAccounts accounts;
    Invitations invitations;
    InvitationSender sender;
    Memberships memberships;
    Groups groups;
    GroupMembers groupMembers;
    RoleEditor roles;
    ServiceAccounts serviceAccounts;
    User seller;
    User owner;
    User admin;
    User member;

    @BeforeEach
    void addTenantsAndPeople() {
        Database database = registry.database;
        accounts = new TestAccounts(database, clock);
        invitations = new Invitations(database, clock);
        sender = new InvitationSender(database, accounts.mail, tenant -> maxUsers.get(tenant.id()), clock);
        memberships = new Memberships(database);
        groups = new Groups(database, tenant -> maxGroups.get(tenant.id()));
        groupMembers = new GroupMembers(database);
        roles = new RoleEditor(database, clock);
        serviceAccounts = new ServiceAccounts(database, clock);
        registry.tenants.save(SampleRows.tenant("seller", "uid", 1, "{\"reseller\": true}"), null, Actor.OPERATOR);
        addCustomer("acme", "\"projects\": [{\"id\": \"shop\"}]");
        seller = accounts.member("seller", "seller", "admin");
        owner = accounts.member("owner", "acme", "owner");
        admin = accounts.member("admin", "acme", "admin");
        member = accounts.member("member", "acme", "member");
    }

    void addCustomer(String id, String fields) {
        registry.tenants.save(
                SampleRows.tenant(id, "uid", 1, "{\"parent\": \"seller\", " + fields + "}", "seller"),
                null,
                Actor.OPERATOR);
    }

    void setStatus(String tenantId, String status) {
        registry.byHand("UPDATE agent_tenant SET status = '%s' WHERE tenant_id = '%s'".formatted(status, tenantId));
    }

    StoredAncestry tenant(String id) {
        return new TenantTreeRepository(registry.database).ancestry(id).orElseThrow();
    }

    Requester as(User user) {
        return as(user, "acme", "acme");
    }

    Requester as(User user, String homeId, String tenantId) {
        Set<Permission> permissions =
                Roles.permissionsOf(access(homeId, user.id()).orElseThrow());
        return new Requester(
                tenant(tenantId),
                permissions,
                TestAccounts.REQUEST.named("user:" + user.id()),
                homeId,
                user.id(),
                !homeId.equals(tenantId));
    }

    Optional<MemberAccess> access(String tenantId, UUID id) {
        return new AccessQueries(registry.database).member(new MemberId(tenantId, id));
    }

    /** A member of acme who manages users, and has the permissions of a member besides. */
    User recruiter() {
        List<String> permissions =
                new ArrayList<>(roles.get(tenant("acme"), "member").permissions());
        permissions.add("users.manage");
        roles.create(as(owner), new CustomRole("recruiter", "", permissions));
        return accounts.member("recruiter", "acme", "recruiter");
    }

    SecretToken invite(Requester by, String name, String role) {
        sender.invite(by, address(name), role, null);
        return lastToken();
    }

    SecretToken lastToken() {
        List<SealedMail.Message> outbox = accounts.outbox();
        return new SecretToken(outbox.get(outbox.size() - 1)
                .text()
                .split("accept-invitation\\?token=", -1)[1]
                .lines()
                .findFirst()
                .orElseThrow());
    }

    Membership.Terms terms(User user) {
        return memberships.get("acme", user.id()).terms();
    }

    UUID group(String name, @Nullable UUID parent, UsageLimits limits) {
        return groups.create(as(owner), new Group.Terms(name, "", parent, limits, null))
                .id();
    }

    static EmailAddress address(String name) {
        return new EmailAddress(name + "@example.com");
    }

    static UsageLimits rate(long requestsPerMinute) {
        return new UsageLimits(requestsPerMinute, null, null, null);
    }

    static UnaryOperator<Membership.Terms> access(String role, String status, @Nullable List<String> projects) {
        return old -> new Membership.Terms(
                role, status, projects, old.limits(), old.autoOptimize(), old.groups(), old.primaryGroupId());
    }

    static UnaryOperator<Membership.Terms> role(String role) {
        return access(role, "active", null);
    }

    static UnaryOperator<Membership.Terms> limits(UsageLimits limits) {
        return old -> new Membership.Terms(
                old.role(),
                old.status(),
                old.projects(),
                limits,
                old.autoOptimize(),
                old.groups(),
                old.primaryGroupId());
    }

    static void assertRefused(int status, String words, Runnable call) {
        ApiException refusal = catchThrowableOfType(ApiException.class, call::run);
        assertThat(refusal).as("the refusal").isNotNull();
        String said = refusal.code() + " " + refusal.getMessage();
        assertThat(refusal.status()).as(said).isEqualTo(status);
        assertThat(said).contains(words);
    }

    /** Makes the calls at once, and counts those that are not refused. */
    static long winners(int count, IntConsumer call) throws Exception {
        return SampleRows.together(count, index -> {
                    try {
                        call.accept(index);
                        return true;
                    } catch (ApiException refused) {
                        return false;
                    }
                })
                .stream()
                .filter(won -> won)
                .count();
    }
}
