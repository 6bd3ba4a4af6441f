package dev.tenure.crd;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.crd.generator.annotation.SelectableField;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The desired state of an agent. */
@Json
@ValidationRule(
        value = "!has(self.runtime) || !has(self.tenancyModel) || self.tenancyModel != 'shared'",
        message = "a shared agent has no runtime of its own: remove runtime, or write tenancyModel:" + " dedicated",
        fieldPath = ".runtime")
public record AgentSpec(
        @JsonPropertyDescription("The Tenant that owns the agent. It cannot be changed.")
        @Required
        @ValidationRule(
                value = "self == oldSelf",
                message = "an agent cannot change tenants: delete it and create one under the" + " other tenant")
        @SelectableField
        @Format(Syntax.LABEL)
        String tenant,

        @JsonPropertyDescription("The LangFlow export that the agent runs. Editing it rolls it out.") @Required
        FlowRef flow,

        @JsonPropertyDescription("One of the tenant's projects.") @Default("default") @Format(Syntax.LABEL)
        String project,

        @JsonPropertyDescription("The product that this agent is an instance of.") @Nullable
        Offering offering,

        @JsonPropertyDescription("Whether the agent runs in the shared runtime or in its own. The default"
                + " is the plan's, and dedicated needs a dedicated plan.")
        @Nullable
        Tenancy tenancyModel,

        @JsonPropertyDescription("Values for fields of the flow, by node id or display name and then by"
                + " field. Each is a string, a number or a boolean. A node or field that the"
                + " flow lacks stalls the agent.")
        @Size(max = 100)
        Map<String, @Size(max = 100) Map<String, @Size(max = 65_536) JsonNode>> tweaks,

        @JsonPropertyDescription("Values for the flow's global variables.") @Size(max = 100) @UniqueBy("name")
        List<Variable> variables,

        @JsonPropertyDescription("Rate limits for this agent, in place of the defaults.")
        Limits limits,

        @JsonPropertyDescription("Settings of a dedicated runtime, laid over the plan's.") @Nullable
        RuntimeSpec runtime,

        @JsonPropertyDescription("Stops the agent and closes the gateway to it. Data stays.") @Default("false")
        boolean suspended,

        @JsonPropertyDescription("The agent's ids in other systems, kept in the registry.") @Size(max = 32)
        Map<@Format(Syntax.EXTERNAL_SYSTEM) String, @Format(Syntax.SHORT_TEXT) String> externalIds,

        @JsonPropertyDescription(
                "Sends every language model of the flow through the gateway's model router, as this model.")
        @Nullable
        @Format(Syntax.MODEL)
        String model,

        @JsonPropertyDescription(
                "Sends every embedding model of the flow through the gateway's model router, as this model.")
        @Nullable
        @Format(Syntax.MODEL)
        String embeddingModel,

        @JsonPropertyDescription("The name that people see in lists of tools and models. Any Unicode.")
        @Nullable
        @Format(Syntax.SHORT_TEXT)
        String displayName,

        @JsonPropertyDescription(
                "What the agent does. An MCP client's model reads it to decide when to call the agent.")
        @Nullable
        @Format(Syntax.DESCRIPTION)
        String description) {

    /** A placeholder for an object whose spec is not set yet. The schema requires a real spec. */
    public static final AgentSpec EMPTY = new AgentSpec(
            "",
            new FlowRef("", null),
            TenantSpec.DEFAULT_PROJECT,
            null,
            null,
            Map.of(),
            List.of(),
            Limits.NONE,
            null,
            false,
            Map.of());

    public AgentSpec {
        project = requireNonNullElse(project, TenantSpec.DEFAULT_PROJECT);
        tweaks = Copies.of(tweaks);
        variables = Copies.of(variables);
        limits = requireNonNullElse(limits, Limits.NONE);
        externalIds = Copies.of(externalIds);
    }

    /** A spec with no display name or description, whose flow uses its own models. */
    public AgentSpec(
            String tenant,
            FlowRef flow,
            String project,
            @Nullable Offering offering,
            @Nullable Tenancy tenancyModel,
            Map<String, Map<String, JsonNode>> tweaks,
            List<Variable> variables,
            Limits limits,
            @Nullable RuntimeSpec runtime,
            boolean suspended,
            Map<String, String> externalIds) {
        this(
                tenant,
                flow,
                project,
                offering,
                tenancyModel,
                tweaks,
                variables,
                limits,
                runtime,
                suspended,
                externalIds,
                null,
                null,
                null,
                null);
    }

    @Json
    public record FlowRef(
            @JsonPropertyDescription("A ConfigMap in the flow catalogue namespace, by default tenure-flows.")
            @Required
            @Format(Syntax.SUBDOMAIN)
            String configMap,

            @JsonPropertyDescription("The key that holds the flow. The default is the ConfigMap's only key.")
            @Nullable
            @Format(Syntax.DATA_KEY)
            String key) {}

    @Json
    public record Offering(
            @JsonPropertyDescription("The product's id.") @Required @Format(Syntax.LINE)
            String id,

            @JsonPropertyDescription("The product's version.") @Nullable @Format(Syntax.LINE)
            String version,

            @JsonPropertyDescription("Who offers the product.") @Nullable @Format(Syntax.LINE)
            String provider) {}

    @Json
    @ValidationRule(
            value = "has(self.value) != has(self.secretKeyRef)",
            message = "set exactly one of value and secretKeyRef")
    public record Variable(
            @JsonPropertyDescription("The name by which the flow asks for the variable.")
            @Required
            @ValidationRule(
                    value = "!self.matches('^(?i)TENURE_')",
                    message = "Tenure sets the TENURE_* variables itself: choose another name")
            @Format(Syntax.VARIABLE)
            String name,

            @JsonPropertyDescription("The value, which anyone who can read this object sees.")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            @Format(Syntax.LONG_TEXT)
            String value,

            @JsonPropertyDescription("Where to read the value. A changed Secret takes effect within five" + " minutes.")
            @Nullable
            SecretKeyRef secretKeyRef) {
        @Override
        public String toString() {
            return "Variable[" + name + "]";
        }
    }

    @Json
    public record Limits(
            @JsonPropertyDescription("The most requests a minute.") @Min(1) @Max(1e9) @Nullable
            Long requestsPerMinute,

            @JsonPropertyDescription("The most model tokens a minute.") @Min(1) @Max(1e12) @Nullable
            Long tokensPerMinute) {
        public static final Limits NONE = new Limits(null, null);
    }
}
