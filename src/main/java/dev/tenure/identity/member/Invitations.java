package dev.tenure.identity.member;

import dev.tenure.http.ApiException;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.access.AccessQueries;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.member.Invitation;
import dev.tenure.registry.member.Membership;
import dev.tenure.registry.member.PeopleStore;
import dev.tenure.registry.member.TenantPeople;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.TenantTreeRepository;
import dev.tenure.registry.user.User;
import dev.tenure.token.Permission;
import dev.tenure.token.Roles;
import dev.tenure.token.TokenVerifier;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Accepts invitations. One holds only while its inviter could still give it. */
@Singleton
public final class Invitations {

    /** The membership that an invitation has led to. */
    public record Joined(String tenantId, String tenantName, String role) {}

    /** An open invitation to an open tenant, with those of its inviter's permissions that the inviter still has. */
    private record Offer(Invitation invitation, StoredAncestry tenant, Set<Permission> backing) {}

    private final PeopleStore store;
    private final TenantTreeRepository tree;
    private final AccessQueries access;
    private final Clock clock;

    public Invitations(Database database, Clock clock) {
        this.store = new PeopleStore(database);
        this.tree = new TenantTreeRepository(database);
        this.access = new AccessQueries(database);
        this.clock = clock;
    }

    /** The address of an invitation that could be accepted now. */
    public Optional<EmailAddress> invitee(SecretToken token) {
        try {
            Offer offer = offer(token.hash());
            return Optional.of(store.read(offer.tenant().id(), people -> stillValid(people, offer))
                    .email());
        } catch (ApiException refused) {
            return Optional.empty();
        }
    }

    /** Of several calls with one token, one succeeds. {@code request} says where the call came from. */
    public Joined accept(User user, SecretToken token, Actor request) {
        return accept(user, token.hash(), request);
    }

    /** Also passes if this user has accepted the invitation already, as by registering with it. */
    public void acceptAtLogin(User user, SecretToken token, Actor request) {
        try {
            accept(user, token, request);
        } catch (ApiException refused) {
            if (store.invitation(token.hash())
                    .filter(found -> user.id().equals(found.acceptedBy()))
                    .isEmpty()) {
                throw refused;
            }
        }
    }

    /** For a registration that came with an invitation, and stands without it. Returns whether the user has joined. */
    public boolean acceptIfOpen(User user, byte[] tokenHash, Actor request) {
        try {
            accept(user, tokenHash, request);
            return true;
        } catch (ApiException refused) {
            return false;
        }
    }

    private Joined accept(User user, byte[] tokenHash, Actor request) {
        Offer offer = offer(tokenHash);
        if (user.disabled()) {
            throw ApiException.forbidden("This account is disabled");
        } else if (user.email() != null && !offer.invitation().email().equals(user.email())) {
            // An account without an address, such as a wallet's, shows with the token that it reads the invited
            // mailbox.
            throw ApiException.forbidden("The invitation is for another mail address");
        }
        StoredAncestry tenant = offer.tenant();
        Actor actor = request.named("user:" + user.id());
        return store.change(tenant.id(), people -> {
            // Otherwise the seat of an invitation that expires at this moment could be given away twice.
            people.lockTree(tenant.root().id());
            Invitation invitation = stillValid(people, offer);
            people.invitations().markAccepted(invitation.id(), user.id());
            people.audit(actor, "invitation.accepted", invitation.id(), null, null);
            people.memberships().add(user.id(), invitation.role(), invitation.projects(), actor);
            if (invitation.role().equals(Roles.OWNER)) {
                makeOwner(people, user.id(), actor);
            }
            String role =
                    people.memberships().find(user.id()).orElseThrow().terms().role();
            return new Joined(tenant.id(), tenant.tenant().row().displayName(), role);
        });
    }

    private static void makeOwner(TenantPeople people, UUID userId, Actor actor) {
        Membership.Terms before =
                people.memberships().find(userId).orElseThrow().terms();
        if (!before.role().equals(Roles.OWNER)) {
            var after = new Membership.Terms(
                    Roles.OWNER,
                    Membership.ACTIVE,
                    null,
                    before.limits(),
                    before.autoOptimize(),
                    before.groups(),
                    before.primaryGroupId());
            people.memberships().save(userId, after);
            people.audit(actor, "user.updated", userId, before, after);
        }
        people.invitations().deletePendingWithRole(Roles.OWNER);
    }

    /** Reads what lies outside the tenant's lock, so that no transaction waits for a second connection. */
    private Offer offer(byte[] tokenHash) {
        Invitation invitation = requireOpen(store.invitation(tokenHash));
        StoredAncestry tenant = OpenTenants.require(tree.ancestry(invitation.tenantId()));
        return new Offer(invitation, tenant, backing(invitation.inviter(), tenant));
    }

    private Set<Permission> backing(Invitation.Inviter inviter, StoredAncestry tenant) {
        Set<Permission> held = new HashSet<>(Permission.of(inviter.permissions()));
        String home = inviter.tenantId();
        UUID id = inviter.id();
        if (home != null && id != null) {
            Set<Permission> now = access.member(new MemberId(home, id))
                    .map(Roles::permissionsOf)
                    .orElse(Set.of());
            held.retainAll(now);
            // An administrator who acted as the tenant did so without admin:orgs, and reaches it only through that.
            if (now.contains(Permission.ADMIN)) {
                return held;
            }
        }
        return home == null || tenant.ids().contains(home) ? held : Set.of();
    }

    private Invitation stillValid(TenantPeople people, Offer offer) {
        Invitation invitation =
                requireOpen(people.invitations().find(offer.invitation().id()));
        if (!offer.backing().contains(Permission.USERS_MANAGE)
                || TenantRoles.find(people, offer.tenant(), invitation.role())
                        .filter(offer.backing()::containsAll)
                        .isEmpty()) {
            throw ApiException.forbidden("Whoever sent the invitation can no longer give its role; ask for a new one");
        } else if (invitation.role().equals(Roles.OWNER) && people.memberships().hasOwner()) {
            throw ApiException.conflict("The tenant has an owner already");
        }
        return invitation;
    }

    private Invitation requireOpen(Optional<Invitation> found) {
        Invitation invitation = found.filter(pending -> pending.acceptedBy() == null)
                .orElseThrow(() -> TokenVerifier.unauthorized("The invitation is unknown, used or withdrawn"));
        if (!clock.instant().isBefore(invitation.expiresAt())) {
            throw ApiException.tokenExpired("The invitation has expired; ask for a new one");
        }
        return invitation;
    }
}
