package dev.tenure.identity.session;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.input.MessageText;
import dev.tenure.registry.Actor;
import dev.tenure.registry.member.UserTenants;
import dev.tenure.registry.user.User;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;

/** Gives a user who has no tenant one of their own, once. Every step can be repeated, and two logins can race. */
public final class SignUp {

    private static final int MAX_PREFIX_LENGTH = 24;
    private static final int SUFFIX_BYTES = 5;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final UserTenants userTenants;
    private final SignUpTenants tenants;

    public SignUp(UserTenants userTenants, SignUpTenants tenants) {
        this.userTenants = userTenants;
        this.tenants = tenants;
    }

    void createTenantFor(User user, Actor actor) {
        userTenants.beginSignUp(user.id(), SignUp::newTenantId).ifPresent(begun -> {
            tenants.create(begun.tenantId(), requireNonNullElse(begun.organizationName(), defaultName(user)), actor);
            userTenants.finishSignUp(user.id(), begun.tenantId(), actor);
        });
    }

    /** The random suffix keeps a stranger from choosing an id to which something is offered. */
    static String newTenantId(String name) {
        String words = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        // -agent- marks the namespaces of single agents.
        String prefix = words.substring(0, Math.min(words.length(), MAX_PREFIX_LENGTH))
                .replaceAll("-(?=agent(-|$))", "")
                .replaceAll("^-|-$", "");
        byte[] suffix = new byte[SUFFIX_BYTES];
        RANDOM.nextBytes(suffix);
        return (prefix.isEmpty() ? "team" : prefix) + "-" + HexFormat.of().formatHex(suffix);
    }

    private static String defaultName(User user) {
        return user.firstName().isBlank() ? "My team" : MessageText.oneLine(user.firstName(), 60) + "'s team";
    }
}
