package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.LocalStack;
import dev.tenure.local.cluster.RbacPermission;
import dev.tenure.local.cluster.Replica;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.service.Redis;
import io.fabric8.kubernetes.client.KubernetesClient;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Replicas with settings of their own. */
class SettingsIT extends AdminScenario {
    @Test
    void singleTenantModeCapsOriginsProxiesAndTheRateLimit() {
        root("solo", "'plan': 'pro'");
        root("solo-other", "");
        try (Replica replica = stack.tenure()
                .startApiReplica(
                        "api-solo",
                        Map.of(
                                "TENURE_MULTI_TENANCY",
                                "false",
                                "TENURE_SIGN_IN",
                                "false",
                                "TENURE_DEFAULT_TENANT",
                                "solo",
                                "TENURE_MAX_DESCENDANTS",
                                "2",
                                "TENURE_API_PROXIES",
                                "1",
                                "TENURE_API_ORIGINS",
                                "https://portal.example",
                                "TENURE_API_BROWSER",
                                "false",
                                "TENURE_API_CUSTOM_PROVIDERS",
                                "false",
                                "TENURE_API_REQUESTS_PER_MINUTE",
                                "20"))) {
            AdminClient anyone = callerOf("solo-other").at(replica);
            assertThat(anyone.get("/tenants").each("id")).containsExactly("solo");

            anyone.with("X-Forwarded-For", "198.51.100.1, 203.0.113.9")
                    .post("/tenants", "{'id': 'solo-c'}")
                    .is(201);
            assertThat(anyone.get("/tenants/solo-c/audit?action=tenant.created").each("address"))
                    .containsExactly("203.0.113.9");
            assertThat(atOnce(4, i -> anyone.actingAs("solo-c").post("/tenants", "{'id': 'solo-d%d'}".formatted(i))))
                    .map(ApiResponse::status)
                    .containsExactlyInAnyOrder(201, 403, 403, 403);

            assertThat(admin.at(replica).get(providers("solo")).is(403).text("/message"))
                    .contains("api.customProviders is off");
            anyone.get("/tenants/solo/models").is(200);
            ready(declareProvider("solo-offer", "offeredTo: [solo-offered]"));
            admin.at(replica).post("/tenants", "{'id': 'solo-offered'}").is(409, "TENANT_EXISTS");

            assertThat(preflight(replica.url(), "https://portal.example")).hasValue("https://portal.example");
            assertThat(preflight(replica.url(), "https://other.example")).isEmpty();
            assertThat(preflight(noOne.url(), "https://portal.example")).isEmpty();
            assertThat(HttpCalls.get(replica.url() + "/q/swagger-ui").statusCode())
                    .isEqualTo(404);

            AdminClient eager = bearerOf("sub=eager", "scope=tenants.list").at(replica);
            List<ApiResponse> answers = atOnce(25, i -> eager.get("/tenants"));
            assertThat(answers)
                    .filteredOn(answer -> answer.status() != 200)
                    .hasSize(5)
                    .allSatisfy(answer -> assertThat(answer.is(429, "RATE_LIMIT_EXCEEDED")
                                    .headers()
                                    .firstValue("Retry-After"))
                            .isPresent());
            anyone.get("/tenants").is(200);
        }
    }

    @Test
    void replicasShareACallersRateLimitThroughRedis() {
        try (var redis = new Redis()) {
            var settings = Map.of("TENURE_REDIS_URL", redis.url(), "TENURE_API_REQUESTS_PER_MINUTE", "4");
            try (Replica one = stack.tenure().startApiReplica("api-one", settings);
                    Replica other = stack.tenure().startApiReplica("api-other", settings)) {
                // Each counts alone until it has connected.
                eventually(() -> {
                    AdminClient caller = bearerOf("sub=" + UUID.randomUUID(), "tenant_id=system", "scope=tenants.list");
                    assertThat(IntStream.range(0, 6)
                                    .mapToObj(i ->
                                            caller.at(i % 2 == 0 ? one : other).get("/tenants")))
                            .map(ApiResponse::status)
                            .containsExactly(200, 200, 200, 200, 429, 429);
                });
            }
        }
    }

    @Test
    void platformAtItsCapTakesNoMoreTenants() {
        root("full", "");
        try (Replica replica = stack.tenure().startApiReplica("api-full", Map.of("TENURE_MAX_TENANTS", "1"))) {
            admin.at(replica)
                    .post("/organizations", "{'name': 'A', 'slug': 'full-a'}")
                    .is(409, "ORG_LIMIT_REACHED");
            callerOf("full").at(replica).post("/tenants", "{'id': 'full-b'}").is(409, "ORG_LIMIT_REACHED");
        }
    }

    @Test
    void accountWritesTenantsAndReadsTheCatalogueAndNoSecret() {
        try (KubernetesClient api = cluster.clientAs("system:serviceaccount:tenure-system:tenure-api")) {
            assertThat(new RbacPermission("patch", "tenure.dev", "tenants", "").isHeldBy(api, ""))
                    .isTrue();
            assertThat(new RbacPermission("get", "", "configmaps", "").isHeldBy(api, LocalStack.FLOWS_NAMESPACE))
                    .isTrue();
            assertThat(new RbacPermission("get", "", "configmaps", "").isHeldBy(api, LocalStack.SYSTEM_NAMESPACE))
                    .isFalse();
            assertThat(List.of(
                            new RbacPermission("patch", "", "configmaps", ""),
                            new RbacPermission("get", "", "secrets", ""),
                            new RbacPermission("create", "", "pods", ""),
                            new RbacPermission("list", "", "namespaces", ""),
                            new RbacPermission("update", "tenure.dev", "tenants", ""),
                            new RbacPermission("patch", "tenure.dev", "tenants", "status")))
                    .noneMatch(right -> right.isHeldBy(api, LocalStack.FLOWS_NAMESPACE));
        }
        assertThat(stack.tenure().api().env()).doesNotContainKeys("TENURE_MASTER_KEY", "TENURE_SHARED_RUNTIME_API_KEY");
    }

    private static Optional<String> preflight(String url, String origin) {
        return HttpCalls.send(HttpCalls.request(url + "/api/v1/tenants")
                        .method("OPTIONS", BodyPublishers.noBody())
                        .header("Origin", origin)
                        .header("Access-Control-Request-Method", "PATCH"))
                .headers()
                .firstValue("Access-Control-Allow-Origin");
    }
}
