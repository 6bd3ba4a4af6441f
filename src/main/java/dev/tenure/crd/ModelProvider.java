package dev.tenure.crd;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.model.annotation.Categories;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.Plural;
import io.fabric8.kubernetes.model.annotation.Version;

/** A server of language or embedding models that the gateway routes calls to. */
@Group("tenure.dev")
@Version("v1")
@Plural("modelproviders")
@Categories("tenure")
@JsonClassDescription("A server of language or embedding models. The gateway holds its key, and routes calls to it.")
@ValidationRule(
        value = "self.metadata.name.matches('^[a-z0-9]([-.a-z0-9]{0,125}[a-z0-9])?$')",
        message = "write a name of at most 127 lower-case letters, digits, inner hyphens and dots, such as groq",
        fieldPath = ".metadata.name")
@AdditionalPrinterColumn(name = "Type", jsonPath = ".spec.type")
@AdditionalPrinterColumn(name = "Tenant", jsonPath = ".spec.tenant")
@AdditionalPrinterColumn(name = "Health", jsonPath = ".status.health")
@AdditionalPrinterColumn(name = "Ready", jsonPath = ".status.conditions[?(@.type=='Ready')].status")
@AdditionalPrinterColumn(name = "Phase", jsonPath = ".status.phase")
@AdditionalPrinterColumn(name = "Reason", jsonPath = ".status.conditions[?(@.type=='Ready')].reason")
@AdditionalPrinterColumn(
        name = "Age",
        jsonPath = ".metadata.creationTimestamp",
        type = AdditionalPrinterColumn.Type.DATE)
@AdditionalPrinterColumn(name = "Models", jsonPath = ".spec.models[*].name", priority = 1)
@AdditionalPrinterColumn(name = "Message", jsonPath = ".status.conditions[?(@.type=='Ready')].message", priority = 1)
@JsonIgnoreProperties(ignoreUnknown = true)
public final class ModelProvider extends CustomResource<ModelProviderSpec, ModelProviderStatus> {

    @Override
    @JsonPropertyDescription("What the provider offers, and to whom.")
    @Required
    public ModelProviderSpec getSpec() {
        return requireNonNullElse(spec, ModelProviderSpec.EMPTY);
    }

    // The status has a default because kstatus treats an object without a status as ready.
    @Override
    @JsonPropertyDescription("What the operator last found.")
    @Default("{\"observedGeneration\": -1}")
    public ModelProviderStatus getStatus() {
        return requireNonNullElse(status, ModelProviderStatus.EMPTY);
    }
}
