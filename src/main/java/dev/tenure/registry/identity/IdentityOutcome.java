package dev.tenure.registry.identity;

/** What came of a login, or of linking or unlinking an identity. */
public sealed interface IdentityOutcome {
    record Done(LinkedIdentity identity, boolean newAccount) implements IdentityOutcome {}

    enum Refused implements IdentityOutcome {
        LOGIN_USED,
        TOO_MANY_LOGINS,
        ADDRESS_TAKEN,
        NO_ACCOUNT,
        ALREADY_LINKED,
        TOO_MANY_IDENTITIES,
        NO_SUCH_IDENTITY,
        LAST_WAY_IN
    }
}
