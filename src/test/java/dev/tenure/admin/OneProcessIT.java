package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.cluster.Replica;
import dev.tenure.local.process.HttpCalls;
import io.fabric8.kubernetes.api.model.admissionregistration.v1.ValidatingAdmissionPolicyBinding;
import io.fabric8.kubernetes.api.model.rbac.ClusterRoleBinding;
import io.fabric8.kubernetes.api.model.rbac.ClusterRoleBindingBuilder;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** All three roles in one process, which stands in for the release's operator and has an administrator's rights. */
@Isolated
class OneProcessIT extends AdminScenario {
    private final ClusterRoleBinding everyRight = new ClusterRoleBindingBuilder()
            .withNewMetadata()
            .withName("one-process")
            .endMetadata()
            .withNewRoleRef("rbac.authorization.k8s.io", "ClusterRole", "cluster-admin")
            .addNewSubject("", "ServiceAccount", "tenure-api", "tenure-system")
            .build();
    private final Map<String, String> settings = new HashMap<>(stack.tenure().env());

    /** It keeps the API's account from writing the operator's Secrets. */
    private final ValidatingAdmissionPolicyBinding apiPolicy = client.resources(ValidatingAdmissionPolicyBinding.class)
            .withName("tenure-api")
            .require();

    @BeforeEach
    void takeTheOperatorsPlace() {
        settings.keySet().removeIf(name -> !name.startsWith("TENURE_") || name.equals("TENURE_HOST"));
        settings.put("TENURE_ROLES", "operator,gateway,api");
        client.resource(everyRight).create();
        client.resource(apiPolicy).delete();
        stack.tenure().stop();
    }

    @AfterEach
    void giveItBack() {
        client.resource(everyRight).delete();
        apiPolicy.getMetadata().setResourceVersion(null);
        client.resource(apiPolicy).create();
        stack.tenure().start();
    }

    @Test
    void takesACustomerFromItsCreationToItsFirstCall() {
        try (Replica all = stack.tenure().startApiReplica("all-roles", settings)) {
            AdminClient caller = child(admin.at(all), own("together"), "").at(all);
            String agent = install(caller, "together", "");
            ready(agentResource(agent));
            String key = newKey(caller, "together", agent);

            assertThat(run(all.url(), agent, key).is(200).text("/output")).isEqualTo("Hello");
            assertThat(ApiResponse.parse(HttpCalls.get(all.url() + "/q/openapi?format=json")
                                    .body())
                            .required("paths")
                            .fieldNames())
                    .toIterable()
                    .contains("/api/v1/tenants")
                    .anyMatch(path -> path.startsWith("/agents/"));
        }
    }
}
