package dev.tenure.crd;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GitOpsMarksTest {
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

        assertThat(GitOpsMarks.isManaged(tenant.getMetadata())).isEqualTo(managed);
    }
}
