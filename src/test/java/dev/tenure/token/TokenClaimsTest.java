package dev.tenure.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import dev.tenure.http.ApiException;
import dev.tenure.local.service.TokenSigner;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.session.SigningKeyRepository;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.Settings;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.ds.PGSimpleDataSource;

class TokenClaimsTest {
    private final Map<String, String> environment = new HashMap<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'scope': 'agents.read usage.read'",
                "'scp': 'agents.read usage.read openid'",
                "'scp': ['agents.read', 'usage.read']",
                "'scp': 'agents.read', 'roles': ['usage.read']",
                "'scope': 'agents.read usage.read', 'roles': {'admin:orgs': true}"
            })
    void permissionsComeFromScopeScpAndRoles(String claims) throws JOSEException {
        assertThat(verify(claims).permissions())
                .containsExactlyInAnyOrder(Permission.AGENTS_READ, Permission.USAGE_READ);
    }

    @Test
    void onlyTheNamedClaimsCountAndAnExactNameGoesBeforeAPath() throws JOSEException {
        environment.put("TENURE_TOKEN_PERMISSION_CLAIMS", "realm_access.roles, https://login.example/permissions");
        environment.put("TENURE_TOKEN_TENANT_CLAIM", "org.id");

        VerifiedToken token = verify("""
                'roles': ['admin:orgs'], 'realm_access': {'roles': ['agents.read']},
                'https://login.example/permissions': 'usage.read', 'tenant_id': 'rival', 'org': {'id': 'acme'}""");

        assertThat(token.permissions()).containsExactlyInAnyOrder(Permission.AGENTS_READ, Permission.USAGE_READ);
        assertThat(token.tenantId()).isEqualTo("acme");
        assertThat(verify("'org.id': 'exact', 'org': {'id': 'nested'}").tenantId())
                .isEqualTo("exact");
        assertThat(verify("'org': 'acme'").tenantId()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"'tenant_id': ['acme']", "'scope': 7", "'scope': [7]"})
    void aTenantOrScopeOfTheWrongTypeIsRefused(String claims) {
        assertThatThrownBy(() -> verify(claims))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining("wrong type");
    }

    private VerifiedToken verify(String claims) throws JOSEException {
        ECKey key = new ECKeyGenerator(Curve.P_256).generate();
        environment.put("TENURE_TOKEN_PUBLIC_KEY", TokenSigner.pem(key.toPublicKey()));
        ApiSettings settings = Settings.read(ApiSettings.class, environment);
        settings.check();
        String json = ("{'aud': 'tenure', 'exp': 99999999999, " + claims + "}").replace('\'', '"');
        var token = new JWSObject(new JWSHeader(JWSAlgorithm.ES256), new Payload(json));
        token.sign(new ECDSASigner(key));
        // An outside issuer's token needs no registry.
        var noRegistry = new SigningKeyRepository(new Database(new PGSimpleDataSource(), () -> {}));
        return new TokenVerifier(settings, noRegistry, Clock.systemUTC()).verify(token.serialize());
    }
}
