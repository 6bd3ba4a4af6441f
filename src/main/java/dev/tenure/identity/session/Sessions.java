package dev.tenure.identity.session;

import static java.util.Objects.requireNonNull;

import dev.tenure.http.ApiException;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.access.AccessQueries;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.member.UserTenants;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.session.SessionRepository;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.TenantTreeRepository;
import dev.tenure.registry.user.User;
import dev.tenure.token.AccessRules;
import dev.tenure.token.TokenVerifier;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Starts a session after a login, and exchanges its tokens. Every refusal is an {@link ApiException}. */
public final class Sessions {

    public static final Duration LIFETIME = Duration.ofDays(30);
    private static final Duration SELECTION_LIFETIME = Duration.ofMinutes(5);

    /** Two tabs can refresh at the same moment. A later reuse means that the token was stolen. */
    private static final Duration REUSE_GRACE = Duration.ofSeconds(10);

    private final SessionRepository sessions;
    private final AccessQueries access;
    private final UserTenants userTenants;
    private final TenantTreeRepository tree;
    private final AccessTokenIssuer issuer;
    private final Optional<SignUp> signUp;
    private final Clock clock;

    /** {@code signUp} is empty unless sign-up is open. */
    public Sessions(Database database, AccessTokenIssuer issuer, Optional<SignUp> signUp, Clock clock) {
        this.sessions = new SessionRepository(database);
        this.access = new AccessQueries(database);
        this.userTenants = new UserTenants(database);
        this.tree = new TenantTreeRepository(database);
        this.issuer = issuer;
        this.signUp = signUp;
        this.clock = clock;
    }

    /** {@code request} says where the login came from. */
    public LoginResult start(ProvenUser proven, Actor request) {
        User user = proven.user();
        if (user.disabled()) {
            throw ApiException.forbidden("This account is disabled");
        } else if (user.hasTotp() && !proven.secondFactor()) {
            throw new ApiException(
                    401, "MFA_REQUIRED", "Send the code of your authenticator as totp, or a recovery_code");
        }
        Actor actor = request.named("user:" + user.id());
        List<UserTenants.Choice> choices = tenantsOf(user, actor);
        Instant now = clock.instant();
        var session = new Session(UUID.randomUUID(), user.id(), proven.secondFactor(), now, now.plus(LIFETIME));
        String tenantId = choices.stream()
                .filter(choice -> choices.size() == 1 || (choice.remembered() && choice.open()))
                .map(UserTenants.Choice::id)
                .findFirst()
                .orElse(null);
        SecretToken token = tenantId == null ? SecretToken.generate("tmp_") : newRefreshToken();
        LoginResult result =
                tenantId == null ? new LoginResult.TenantSelection(token, choices) : pair(session, tenantId, token);
        if (!sessions.start(session, token, tenantId, proven.checkedAt(), actor)) {
            throw TokenVerifier.unauthorized("The account has just changed; sign in again");
        }
        return result;
    }

    public LoginResult.TokenPair selectTenant(SecretToken selection, String tenantId, boolean remember) {
        SessionRepository.RefreshToken stored = unused(selection, true);
        if (!clock.instant().isBefore(stored.issuedAt().plus(SELECTION_LIFETIME))) {
            throw ApiException.tokenExpired("The time to select a tenant has passed; sign in again");
        }
        LoginResult.TokenPair pair = exchange(stored.session(), selection, tenantId);
        userTenants.remember(stored.session().userId(), remember ? tenantId : null);
        return pair;
    }

    public LoginResult.TokenPair refresh(SecretToken token) {
        SessionRepository.RefreshToken stored = unused(token, false);
        return exchange(stored.session(), token, requireNonNull(stored.tenantId()));
    }

    /** The refresh token must be the user's, so that a leaked access token opens no other tenant. */
    public LoginResult.TokenPair switchTenant(UUID userId, SecretToken token, String tenantId) {
        Session session = unused(token, false).session();
        if (!session.userId().equals(userId)) {
            throw unknownToken();
        }
        return exchange(session, token, tenantId);
    }

    /** An unknown token is no error: its session has ended already. */
    public void signOut(SecretToken token) {
        sessions.find(token).ifPresent(stored -> end(stored.session()));
    }

    private List<UserTenants.Choice> tenantsOf(User user, Actor actor) {
        List<UserTenants.Choice> choices = userTenants.of(user.id());
        if (choices.isEmpty() && signUp.isPresent()) {
            signUp.get().createTenantFor(user, actor);
            choices = userTenants.of(user.id());
        }
        if (choices.isEmpty()) {
            throw ApiException.forbidden("This account belongs to no tenant; sign in with an invitation");
        }
        return choices;
    }

    private SessionRepository.RefreshToken unused(SecretToken token, boolean forSelection) {
        SessionRepository.RefreshToken stored = sessions.find(token)
                .filter(found -> (found.tenantId() == null) == forSelection)
                .orElseThrow(Sessions::unknownToken);
        Instant usedAt = stored.usedAt();
        if (usedAt != null) {
            if (clock.instant().isAfter(usedAt.plus(REUSE_GRACE))) {
                end(stored.session());
            }
            throw unknownToken();
        }
        return stored;
    }

    /** A refusal leaves the old token valid, so that the user can still pick another tenant. */
    private LoginResult.TokenPair exchange(Session session, SecretToken old, String tenantId) {
        LoginResult.TokenPair pair = pair(session, tenantId, newRefreshToken());
        if (!sessions.rotate(session.id(), old, pair.refreshToken(), tenantId, clock.instant())) {
            throw unknownToken();
        }
        return pair;
    }

    /** The membership is checked first, so that a stranger learns nothing about the tenant. */
    private LoginResult.TokenPair pair(Session session, String tenantId, SecretToken refreshToken) {
        MemberAccess member = AccessRules.requireMember(access.member(new MemberId(tenantId, session.userId())));
        StoredAncestry tenant = tree.ancestry(tenantId)
                .filter(found -> !found.tenant().isDeleted())
                .orElseThrow(() -> ApiException.notFound("tenant: it is deleted"));
        if (!tenant.isOpen()) {
            throw new ApiException(402, "TENANT_SUSPENDED", "The tenant, or one above it, is blocked or suspended");
        }
        Instant now = clock.instant();
        AccessRules.requireWithinLifetime(member.policy(), session, now);
        return new LoginResult.TokenPair(
                issuer.forUser(member, session),
                refreshToken,
                member.id(),
                member.role(),
                Duration.between(now, session.expiresAt()),
                member.policy().lacksSecondFactor(session));
    }

    private void end(Session session) {
        sessions.end(session.userId(), session.id());
    }

    private static SecretToken newRefreshToken() {
        return SecretToken.generate("rt_");
    }

    private static ApiException unknownToken() {
        return TokenVerifier.unauthorized("The token is unknown, or has been used; sign in again");
    }
}
