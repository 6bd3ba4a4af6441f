package dev.tenure.registry.session;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.time.Instant;
import java.util.List;

/** The public keys of access tokens. Each API replica publishes its own, so a new key needs no step on the others. */
public final class SigningKeyRepository {

    private final Database database;

    public SigningKeyRepository(Database database) {
        this.database = database;
    }

    public void publish(String keyId, String publicJwk, Instant until) {
        database.execute(TransactionScope.accounts(), handle -> handle.execute("""
                INSERT INTO token_signing_key AS k (key_id, public_jwk, valid_until) VALUES (?, ?, ?)
                ON CONFLICT (key_id) DO UPDATE
                SET public_jwk = excluded.public_jwk, valid_until = greatest(k.valid_until, excluded.valid_until)
                """, keyId, publicJwk, until));
    }

    /** Each as a JWK. */
    public List<String> validAt(Instant now) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.select(
                                "SELECT public_jwk FROM token_signing_key WHERE valid_until > ? ORDER BY key_id", now)
                        .mapTo(String.class)
                        .list());
    }
}
