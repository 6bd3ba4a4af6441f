package dev.tenure.admin.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.admin.change.FlowCatalogue.CatalogueFlow;
import dev.tenure.admin.change.FlowNeeds.Need;
import dev.tenure.admin.change.FlowNeeds.NeededVariable;
import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.Tenancy;
import dev.tenure.flow.Exports;
import dev.tenure.manifest.Installation;
import dev.tenure.registry.agent.StallReason;
import dev.tenure.settings.InstallationSettings;
import dev.tenure.settings.Settings;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.ConfigMapBuilder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FlowCatalogueTest {
    private static final Installation INSTALLATION =
            Settings.read(InstallationSettings.class, Map.of()).installation();

    @Test
    void flowWithoutAModelNeedsNothingAndHasItsExportsName() {
        CatalogueFlow echo = describe(
                Exports.export("echo")
                        .put("name", "Echo")
                        .put("description", "Repeats")
                        .toString(),
                Tenancy.SHARED);

        assertThat(echo)
                .isEqualTo(new CatalogueFlow(
                        new AgentSpec.FlowRef("sample", "flow.json"),
                        new AgentSpec.Offering("sample", null, null),
                        "Echo",
                        "Repeats",
                        new FlowNeeds(List.of(), Need.UNUSED, Need.UNUSED, null)));
    }

    @Test
    void modelOfThePlatformReplacesTheVendorsKey() {
        assertThat(needs("openai"))
                .isEqualTo(new FlowNeeds(
                        List.of(new NeededVariable("OPENAI_API_KEY", true, false)), Need.OPTIONAL, Need.UNUSED, null));
        assertThat(needs("embeddings").embeddingModel()).isEqualTo(Need.OPTIONAL);
    }

    @Test
    void variableOfAnotherFieldIsNeededUnlessTenureGivesIt() {
        String export = Exports.export("variable").toString().replace("TENURE_VECTOR_COLLECTION", "REGION");

        assertThat(describe(export, Tenancy.DEDICATED).needs().variables())
                .containsExactly(new NeededVariable("REGION", false, true));
        assertThat(needs("variable").variables()).isEmpty();
    }

    @Test
    void componentThatCannotBeSharedIsAProblemOnlyOnASharedPlan() {
        String export = Exports.withType("PythonREPLComponent").json();

        assertThat(describe(export, Tenancy.SHARED).needs().problem())
                .extracting(StallReason::reason)
                .isEqualTo("NeedsDedicatedRuntime");
        assertThat(describe(export, Tenancy.DEDICATED).needs().problem()).isNull();
    }

    @Test
    void brokenExportIsListedWithItsProblem() {
        CatalogueFlow broken = describe("{", Tenancy.DEDICATED);

        assertThat(broken.name()).isEqualTo("sample");
        assertThat(broken.needs().problem()).extracting(StallReason::reason).isEqualTo("InvalidFlow");
    }

    private static FlowNeeds needs(String sample) {
        return describe(Exports.export(sample).toString(), Tenancy.DEDICATED).needs();
    }

    private static CatalogueFlow describe(String export, Tenancy tenancy) {
        ConfigMap configMap = new ConfigMapBuilder()
                .withNewMetadata()
                .withName("sample")
                .endMetadata()
                .addToData("flow.json", export)
                .build();
        return FlowCatalogue.describe(configMap, tenancy, INSTALLATION).get(0);
    }
}
