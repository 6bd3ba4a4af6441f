package dev.tenure.token;

import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import dev.tenure.registry.session.SigningKeyRepository;
import java.text.ParseException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** The public keys that may have signed a valid access token. */
public final class PublishedKeys {

    private PublishedKeys() {}

    public static JWKSet read(SigningKeyRepository repository, Clock clock) {
        List<JWK> keys = new ArrayList<>();
        for (String text : repository.validAt(clock.instant())) {
            try {
                keys.add(ECKey.parse(text).toPublicJWK());
            } catch (ParseException e) {
                throw new IllegalStateException("A row of token_signing_key is damaged", e);
            }
        }
        return new JWKSet(keys);
    }
}
