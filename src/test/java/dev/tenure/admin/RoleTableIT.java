package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.tenure.registry.tenant.TenantRow;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Every route, as each kind of user. The paths name objects that exist, and the bodies are valid. */
class RoleTableIT extends PeopleScenario {
    private static final String TENANT = "roles-self";

    /** The columns. The outsider owns another tenant, and the removed member was an admin. */
    private static final List<String> CALLERS = List.of("nobody", "removed", "outsider", "member", "admin", "owner");

    private static final String TENANT_ROUTES = """
            POST /organizations                                     | 401 403 403 403 403 403
            GET /organizations                                      | 401 403 403 403 403 403
            GET /organizations/{orgId}                              | 401 403 403 200 200 200
            PATCH /organizations/{orgId}                            | 401 403 403 403 403 403
            DELETE /organizations/{orgId}                           | 401 403 403 403 403 403
            POST /organizations/{orgId}/members                     | 401 403 403 403 403 403
            GET /organizations/{orgId}/members                      | 401 403 403 403 403 403
            DELETE /organizations/{orgId}/members/{memberId}        | 401 403 403 403 403 403
            GET /findings                                           | 401 403 403 403 403 403
            GET /jobs                                               | 401 403 403 403 403 403
            GET /provider/usage                                     | 401 403 403 403 403 403
            GET /provider/offerings                                 | 401 403 403 403 403 403
            GET /provider/agents                                    | 401 403 403 403 403 403
            GET /stalled                                            | 401 403 403 403 403 403
            GET /model-providers                                    | 401 403 403 403 403 403
            GET /usage                                              | 401 403 403 403 403 403
            GET /caller                                             | 401 403 200 200 200 200
            GET /plans                                              | 401 403 200 200 200 200
            GET /users                                              | 401 403 403 403 403 403
            POST /users/{userId}/disable                            | 401 403 403 403 403 403
            POST /users/{userId}/enable                             | 401 403 403 403 403 403
            POST /tenants                                           | 401 403 403 403 403 403
            GET /tenants                                            | 401 403 200 200 200 200
            GET /tenants/{id}                                       | 401 403 404 200 200 200
            PATCH /tenants/{id}                                     | 401 403 404 403 200 200
            PATCH /tenants/{id}/block                               | 401 403 404 403 403 403
            PATCH /tenants/{id}/unblock                             | 401 403 404 403 403 403
            DELETE /tenants/{id}                                    | 401 403 404 403 403 403
            PATCH /tenants/{id}/restore                             | 401 403 404 403 409 409
            GET /tenants/{id}/usage                                 | 401 403 404 200 200 200
            GET /tenants/{id}/modules                               | 401 403 404 200 200 200
            GET /tenants/{id}/runs                                  | 401 403 404 200 200 200
            GET /tenants/{id}/offerings                             | 401 403 404 200 200 200
            GET /tenants/{id}/agents/{agent}                        | 401 403 404 200 200 200
            GET /tenants/{id}/models                                | 401 403 404 200 200 200
            GET /tenants/{id}/audit                                 | 401 403 404 403 200 200
            GET /tenants/{id}/audit/export                          | 401 403 404 403 200 200
            GET /tenants/{id}/findings                              | 401 403 404 403 200 200
            GET /tenants/{id}/profile                               | 401 403 404 200 200 200
            PATCH /tenants/{id}/profile                             | 401 403 404 403 200 200
            GET /tenants/{id}/settings                              | 401 403 404 200 200 200
            PATCH /tenants/{id}/settings                            | 401 403 404 403 200 200
            GET /tenants/{id}/projects                              | 401 403 404 200 200 200
            POST /tenants/{id}/projects                             | 401 403 404 403 201 201
            GET /tenants/{id}/projects/{project}/agents             | 401 403 404 200 200 200
            POST /tenants/{id}/projects/{project}/agents            | 401 403 404 403 201 201
            GET /tenants/{id}/projects/{project}/agents/{agent}     | 401 403 404 200 200 200
            PATCH /tenants/{id}/projects/{project}/agents/{agent}   | 401 403 404 403 200 200
            DELETE /tenants/{id}/projects/{project}/agents/{agent}  | 401 403 404 403 204 204
            GET /tenants/{id}/agents/{agent}/keys                   | 401 403 404 403 200 200
            POST /tenants/{id}/agents/{agent}/keys                  | 401 403 404 403 201 201
            DELETE /tenants/{id}/agents/{agent}/keys/{agentKey}     | 401 403 404 403 204 204
            GET /tenants/{id}/keys                                  | 401 403 404 403 200 200
            POST /tenants/{id}/keys                                 | 401 403 404 403 201 201
            POST /tenants/{id}/keys/{accessId}/take-over            | 401 403 404 403 200 200
            DELETE /tenants/{id}/keys/{accessId}                    | 401 403 404 403 204 204
            GET /tenants/{id}/model-providers                       | 401 403 404 403 200 200
            POST /tenants/{id}/model-providers                      | 401 403 404 403 201 201
            GET /tenants/{id}/model-providers/{modelProvider}       | 401 403 404 403 200 200
            PATCH /tenants/{id}/model-providers/{modelProvider}     | 401 403 404 403 200 200
            DELETE /tenants/{id}/model-providers/{modelProvider}    | 401 403 404 403 204 204
            GET /tenants/{id}/invitations                           | 401 403 404 200 200 200
            POST /tenants/{id}/invitations                          | 401 403 404 403 201 201
            DELETE /tenants/{id}/invitations/{invitationId}         | 401 403 404 403 204 204
            GET /tenants/{id}/groups                                | 401 403 404 200 200 200
            POST /tenants/{id}/groups                               | 401 403 404 403 201 201
            GET /tenants/{id}/groups/{groupId}                      | 401 403 404 200 200 200
            PATCH /tenants/{id}/groups/{groupId}                    | 401 403 404 403 200 200
            GET /tenants/{id}/groups/{groupId}/members              | 401 403 404 200 200 200
            PUT /tenants/{id}/groups/{groupId}/members/{userId}     | 401 403 404 403 200 200
            DELETE /tenants/{id}/groups/{groupId}/members/{userId}  | 401 403 404 403 204 204
            DELETE /tenants/{id}/groups/{groupId}                   | 401 403 404 403 204 204
            GET /tenants/{id}/roles                                 | 401 403 404 200 200 200
            POST /tenants/{id}/roles                                | 401 403 404 403 201 201
            GET /tenants/{id}/roles/{role}                          | 401 403 404 200 200 200
            PATCH /tenants/{id}/roles/{role}                        | 401 403 404 403 200 200
            DELETE /tenants/{id}/roles/{role}                       | 401 403 404 403 204 204
            GET /tenants/{id}/service-accounts                      | 401 403 404 200 200 200
            POST /tenants/{id}/service-accounts                     | 401 403 404 403 201 201
            DELETE /tenants/{id}/service-accounts/{clientId}        | 401 403 404 403 204 204
            POST /tenants/{id}/transfer-ownership                   | 401 403 404 403 403 200
            GET /tenants/{id}/transfer-ownership                    | 401 403 404 200 200 200
            POST /tenants/{id}/transfer-ownership/confirm           | 401 403 404 403 403 200
            POST /tenants/{id}/cancel-transfer                      | 401 403 404 403 200 200
            GET /tenants/{id}/users                                 | 401 403 404 200 200 200
            GET /tenants/{id}/users/{userId}                        | 401 403 404 200 200 200
            PATCH /tenants/{id}/users/{userId}                      | 401 403 404 403 200 200
            GET /tenants/{id}/users/{userId}/keys                   | 401 403 404 403 200 200
            DELETE /tenants/{id}/users/{userId}                     | 401 403 404 403 204 204
            """;

    /**
     * A role plays no part in these, so most are sent an empty object: 400 or 404 shows that the caller was let in. A
     * removed member keeps their account.
     */
    private static final String ACCOUNT_ROUTES = """
            GET /auth/jwks                                          | 200 200 200 200 200 200
            GET /auth/providers                                     | 200 200 200 200 200 200
            POST /auth/register                                     | 400 400 400 400 400 400
            POST /auth/verify-email                                 | 400 400 400 400 400 400
            POST /auth/login                                        | 400 400 400 400 400 400
            POST /auth/select-tenant                                | 400 400 400 400 400 400
            POST /auth/token                                        | 400 400 400 400 400 400
            POST /auth/forgot-password                              | 400 400 400 400 400 400
            POST /auth/reset-password                               | 400 400 400 400 400 400
            POST /auth/confirm-email                                | 400 400 400 400 400 400
            POST /auth/providers/{provider}/start                   | 404 404 404 404 404 404
            POST /auth/providers/{provider}/callback                | 404 404 404 404 404 404
            POST /auth/providers/second-factor                      | 400 400 400 400 400 400
            POST /auth/ethereum/nonce                               | 404 404 404 404 404 404
            POST /auth/ethereum/login                               | 404 404 404 404 404 404
            POST /auth/refresh                                      | 401 401 401 401 401 401
            POST /auth/logout                                       | 401 401 401 401 401 401
            GET /auth/me                                            | 401 200 200 200 200 200
            PATCH /auth/me                                          | 401 400 400 400 400 400
            GET /auth/tenants                                       | 401 200 200 200 200 200
            POST /auth/switch-tenant                                | 401 400 400 400 400 400
            POST /auth/accept-invitation                            | 401 400 400 400 400 400
            GET /auth/sessions                                      | 401 200 200 200 200 200
            DELETE /auth/sessions/{sessionId}                       | 401 404 404 404 404 404
            POST /auth/change-password                              | 401 400 400 400 400 400
            POST /auth/change-email                                 | 401 400 400 400 400 400
            POST /auth/mfa/totp                                     | 401 200 200 200 200 200
            POST /auth/mfa/totp/confirm                             | 401 400 400 400 400 400
            POST /auth/mfa/totp/disable                             | 401 409 409 409 409 409
            POST /auth/mfa/recovery-codes                           | 401 409 409 409 409 409
            GET /auth/identities                                    | 401 200 200 200 200 200
            POST /auth/identities/{identityId}/unlink               | 401 404 404 404 404 404
            POST /auth/providers/{provider}/link                    | 401 404 404 404 404 404
            POST /auth/providers/{provider}/link-callback           | 401 404 404 404 404 404
            POST /auth/ethereum/link-nonce                          | 401 404 404 404 404 404
            POST /auth/ethereum/link                                | 401 404 404 404 404 404
            DELETE /auth/me                                         | 401 204 409 204 204 409
            """;

    private static final String BASE = "/tenants/" + TENANT;
    private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");

    private final AtomicInteger names = new AtomicInteger();
    /** The object that each parameter of a path names. One that has been deleted is made anew. */
    private final Map<String, String> objects = new HashMap<>();

    private Person owner;

    @Test
    void everyRouteHasARow() {
        List<String> served = new ClassFileImporter()
                .importPackages("dev.tenure.admin").stream()
                        .flatMap(type -> type.getMethods().stream())
                        .filter(method -> method.isMetaAnnotatedWith(HttpMethod.class))
                        .map(method -> routeOf(method.reflect()))
                        .toList();

        assertThat(rows().keySet().stream().map(route -> route.replace("{agentKey}", "{accessId}")))
                .containsExactlyInAnyOrderElementsOf(served)
                .containsExactlyInAnyOrderElementsOf(OpenApiContract.SERVED.operations());
    }

    @Test
    void everyUserGetsWhatTheirColumnSays() {
        root(TENANT, "'plan': 'enterprise'");
        owner = join(admin, TENANT, "owner");
        Person removed = join(admin, TENANT, "admin");
        owner.api().delete(BASE + "/users/" + removed.id()).is(204);
        Map<String, AdminClient> callers = Map.of(
                "nobody", browser(),
                "removed", removed.api(),
                "outsider", signUp("outsider").api(),
                "member", join(admin, TENANT, "member").api(),
                "admin", join(admin, TENANT, "admin").api(),
                "owner", owner.api());

        SoftAssertions.assertSoftly(softly -> rows().forEach((route, statuses) -> {
            List<ApiResponse> answers = CALLERS.stream()
                    .map(caller -> send(route, callers.get(caller)))
                    .toList();
            softly.assertThat(
                            answers.stream().map(answer -> "" + answer.status()).collect(Collectors.joining(" ")))
                    .as("%s, where the owner got %s", route, answers.get(answers.size() - 1))
                    .isEqualTo(statuses);
        }));
    }

    private ApiResponse send(String route, AdminClient caller) {
        String[] parts = route.split(" ", 2);
        String path = PARAMETER.matcher(parts[1]).replaceAll(parameter -> object(parameter.group(1)));
        ApiResponse answer = caller.send(parts[0], path, parts[0].equals("GET") ? "" : body(route));
        if (answer.status() < 300) {
            putBack(route, path);
        }
        return answer;
    }

    private String body(String route) {
        String name = "new-" + names.incrementAndGet();
        return switch (route.replace("/tenants/{id}", "").strip()) {
            case "POST /tenants" -> "{'id': 'roles-%s'}".formatted(name);
            case "PATCH", "POST /groups", "PATCH /groups/{groupId}" -> "{'name': '%s'}".formatted(name);
            case "PATCH /profile" -> "{'legalName': '%s'}".formatted(name);
            case "PATCH /settings" -> "{'sessionLifetimeMinutes': 600}";
            case "POST /projects" -> "{'id': '%s'}".formatted(name);
            // A suspended agent starts no runtime.
            case "POST /projects/{project}/agents" ->
                "{'flow': {'configMap': '%s'}, 'suspended': true}".formatted(flowForAll());
            case "PATCH /projects/{project}/agents/{agent}", "PATCH /model-providers/{modelProvider}" ->
                "{'suspended': true}";
            case "POST /model-providers" -> ownProvider(name, "");
            case "POST /invitations" -> "{'email': '%s', 'role': 'member'}".formatted(newEmail(name));
            case "POST /roles" -> "{'name': '%s', 'permissions': ['agents.read']}".formatted(name);
            case "PATCH /roles/{role}" -> "{'description': 'Reads'}";
            case "POST /service-accounts" -> "{'name': '%s', 'role': 'member'}".formatted(name);
            case "PATCH /users/{userId}" -> "{'autoOptimize': true}";
            case "POST /transfer-ownership" ->
                "{'newOwnerId': '%s', 'password': '%s'}".formatted(object("userId"), PASSWORD);
            case "POST /transfer-ownership/confirm" ->
                "{'token': '%s'}"
                        .formatted(stack.mail()
                                .await(owner.email(), "Confirm the transfer")
                                .token());
            case "DELETE /auth/me",
                    "POST /auth/mfa/totp",
                    "POST /auth/mfa/totp/disable",
                    "POST /auth/mfa/recovery-codes",
                    "POST /auth/identities/{identityId}/unlink" -> "{'password': '%s'}".formatted(PASSWORD);
            default -> "{}";
        };
    }

    /** Restores what a request has taken away, for the next caller. */
    private void putBack(String route, String path) {
        if (route.startsWith("DELETE") && route.contains("/members/")) {
            owner.api().send("PUT", path, "{}").is(200);
        } else if (route.startsWith("DELETE") && route.endsWith("}")) {
            objects.remove(route.substring(route.lastIndexOf('{') + 1, route.length() - 1));
        } else if (route.endsWith("/cancel-transfer")) {
            send("POST /tenants/{id}/transfer-ownership", owner.api()).is(200);
        }
    }

    private String object(String parameter) {
        if (!objects.containsKey(parameter)) {
            objects.put(parameter, create(parameter));
        }
        return objects.get(parameter);
    }

    private String create(String parameter) {
        return switch (parameter) {
            case "id" -> TENANT;
            case "orgId" -> TenantRow.organizationIdOf(TENANT).toString();
            case "project" -> "default";
            case "userId" -> join(admin, TENANT, "member").id();
            case "agent" -> created("/projects/{project}/agents", "/id");
            case "agentKey" -> created("/agents/{agent}/keys", "/accessId");
            case "accessId" -> created("/keys", "/accessId");
            case "modelProvider" -> created("/model-providers", "/id");
            case "invitationId" -> created("/invitations", "/id");
            case "groupId" -> created("/groups", "/id");
            case "role" -> created("/roles", "/name");
            case "clientId" -> created("/service-accounts", "/clientId");
            default -> new UUID(0, 1).toString();
        };
    }

    private String created(String collection, String id) {
        return send("POST /tenants/{id}" + collection, owner.api()).is(201).text(id);
    }

    private static String routeOf(Method method) {
        String verb = Stream.of(method.getAnnotations())
                .flatMap(annotation ->
                        Stream.ofNullable(annotation.annotationType().getAnnotation(HttpMethod.class)))
                .findFirst()
                .orElseThrow()
                .value();
        return verb + " " + (pathOf(method.getDeclaringClass()) + pathOf(method)).replace(AdminApi.BASE, "");
    }

    private static String pathOf(AnnotatedElement element) {
        Path path = element.getAnnotation(Path.class);
        return path == null ? "" : path.value();
    }

    private static Map<String, String> rows() {
        Map<String, String> rows = new LinkedHashMap<>();
        (TENANT_ROUTES + ACCOUNT_ROUTES)
                .lines()
                .map(line -> line.split(" *\\| ", 2))
                .forEach(row -> rows.put(row[0], row[1]));
        return rows;
    }
}
