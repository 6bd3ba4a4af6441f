package dev.tenure.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.identity.StackAccounts;
import dev.tenure.local.Scenario;
import dev.tenure.local.cluster.Replica;
import dev.tenure.local.process.CommandResult;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.Programs;
import java.net.URI;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The gRPC services, called by grpcurl, which learns them by reflection. */
@Tag("e2e")
class GrpcurlIT extends Scenario {
    private static final String SERVICE = "tenure.v1.TenantHierarchyService";

    @Test
    void grpcurlFindsAndCallsTheServices() {
        String api = stack.tenure().apiUrl();
        ready(tenant("grpc-parent", "plan: pro"));
        ready(tenant("grpc-child", "parent: grpc-parent"));
        String descent = "{\"parent_id\": \"grpc-parent\", \"child_id\": \"grpc-child\"}";

        assertThat(grpcurl(address(api), "list").orThrow().lines()).contains(SERVICE, "grpc.health.v1.Health");
        assertThat(grpcurl(address(api), "describe", SERVICE).orThrow())
                .contains("rpc IsDescendant", "rpc GetTenantStatus");
        assertThat(grpcurl(address(api), "grpc.health.v1.Health/Check").orThrow())
                .contains("\"SERVING\"");
        assertThat(call(api, outsideToken("grpc-parent"), "IsDescendant", descent)
                        .orThrow())
                .contains("true");
        assertThat(call(api, outsideToken("grpc-child"), "IsDescendant", descent)
                        .orThrow())
                .contains("false");
        assertThat(status(api, outsideToken("grpc-child"), "grpc-parent")).contains("Code: NotFound");
        assertThat(status(api, "nonsense", "grpc-parent")).contains("Code: Unauthenticated");
        try (var accounts = new StackAccounts(stack)) {
            String token = accounts.token(accounts.member("grpc-member", "grpc-parent", "member"));
            assertThat(status(api, token, "grpc-child")).contains("\"active\"");
        }
        assertThat(grpcurl("-connect-timeout", "2", address(stack.tenure().url()), "list")
                        .succeeded())
                .as("the gateway's port speaks gRPC")
                .isFalse();
    }

    @Test
    void itWorksWithSignInOffAndSharesTheRateLimitWithRest() {
        ready(tenant("grpc-limited", ""));
        String token = outsideToken("grpc-limited");

        try (Replica replica = stack.tenure()
                .startApiReplica(
                        "grpc-api", Map.of("TENURE_SIGN_IN", "false", "TENURE_API_REQUESTS_PER_MINUTE", "1"))) {
            assertThat(status(replica.url(), token, "grpc-limited")).contains("\"active\"");
            assertThat(status(replica.url(), token, "grpc-limited")).contains("Code: ResourceExhausted");
            assertThat(HttpCalls.send(HttpCalls.request(replica.url() + "/api/v1/tenants")
                                    .header("Authorization", "Bearer " + token))
                            .statusCode())
                    .isEqualTo(429);
        }
    }

    private String outsideToken(String tenantId) {
        return stack.signer().token("sub=grpcurl", "tenant_id=" + tenantId, "scope=tenants.list");
    }

    private static String status(String url, String token, String tenantId) {
        return call(url, token, "GetTenantStatus", "{\"tenant_id\": \"" + tenantId + "\"}")
                .output();
    }

    private static CommandResult call(String url, String token, String method, String message) {
        return grpcurl(
                "-emit-defaults",
                "-H",
                "authorization: Bearer " + token,
                "-d",
                message,
                address(url),
                SERVICE + "/" + method);
    }

    private static String address(String url) {
        return URI.create(url).getAuthority();
    }

    private static CommandResult grpcurl(String... arguments) {
        return ClientProcess.run(
                Map.of(),
                Programs.grpcurl(),
                Stream.concat(Stream.of("-plaintext"), Stream.of(arguments)).toArray(String[]::new));
    }
}
