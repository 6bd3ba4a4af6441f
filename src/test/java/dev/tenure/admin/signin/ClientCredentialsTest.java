package dev.tenure.admin.signin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenure.http.ApiException;
import dev.tenure.registry.SecretToken;
import java.util.Base64;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientCredentialsTest {

    private static final UUID ID = UUID.randomUUID();
    private static final String BASIC = "Basic " + Base64.getEncoder().encodeToString((ID + ":sa_x").getBytes(UTF_8));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            | grant_type=client_credentials&client_id=ID&client_secret=sa%5Fx&scope=&audience=any
            | {"grant_type": "client_credentials", "client_id": "ID", "client_secret": "sa_x"}
            BASIC | grant_type=client_credentials
            BASIC | grant_type=client_credentials&client_id=ID
            """)
    void readsAFormJsonOrTheHeader(@Nullable String header, String body) {
        assertThat(parse(header, body)).isEqualTo(new ClientCredentials(ID, new SecretToken("sa_x")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            invalid_request | BASIC | ''
            invalid_request | BASIC | grant_type=client_credentials&client_secret=sa_x
            invalid_request | BASIC | grant_type=client_credentials&grant_type=password
            invalid_request | BASIC | grant_type=%zz
            invalid_request | BASIC | {"grant_type": 5}
            invalid_request | BASIC | {"grant_type
            unsupported_grant_type | BASIC | grant_type=password
            invalid_scope | BASIC | grant_type=client_credentials&scope=agents.read
            invalid_client | | grant_type=client_credentials&client_id=ID
            invalid_client | | grant_type=client_credentials&client_id=ci&client_secret=sa_x
            invalid_client | Basic !! | grant_type=client_credentials
            invalid_client | Basic Og== | grant_type=client_credentials
            """)
    void refusesWithOAuthsError(String error, @Nullable String header, String body) {
        assertThat(ClientCredentials.errorOf(catchThrowableOfType(ApiException.class, () -> parse(header, body))))
                .isEqualTo(error);
    }

    private static ClientCredentials parse(@Nullable String header, String body) {
        return ClientCredentials.parse(
                "BASIC".equals(header) ? BASIC : header,
                body.replace("ID", ID.toString()).getBytes(UTF_8));
    }
}
