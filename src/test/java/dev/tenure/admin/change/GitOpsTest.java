package dev.tenure.admin.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.Tenant;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GitOpsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            annotations: {argocd.argoproj.io/tracking-id: a}                                 | true
            labels: {app.kubernetes.io/instance: a}                                          | true
            labels: {argocd.argoproj.io/instance: a}                                         | true
            labels: {kustomize.toolkit.fluxcd.io/name: a}                                    | true
            labels: {helm.toolkit.fluxcd.io/name: a}                                         | true
            managedFields: [{manager: argocd-controller}]                                    | true
            managedFields: [{manager: kustomize-controller}]                                 | true
            managedFields: [{manager: kubectl-client-side-apply}]                            | false
            labels: {app.kubernetes.io/instance: a}, annotations: {meta.helm.sh/release-name: a} | false
            """)
    void tellsWhatArgoCdOrFluxApplies(String metadata, boolean managed) {
        Tenant tenant = new KubernetesSerialization().unmarshal("metadata: {" + metadata + "}", Tenant.class);

        assertThat(GitOps.isManaged(tenant.getMetadata())).isEqualTo(managed);
    }
}
