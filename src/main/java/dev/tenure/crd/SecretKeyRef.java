package dev.tenure.crd;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.ValidationRule;

/** One key of a Secret. */
@Json
public record SecretKeyRef(
        @JsonPropertyDescription(
                "A Secret in the tenant's namespace, ten-<tenant_id>. For a platform's model provider, it is in the flow catalogue namespace.")
        @Required
        @ValidationRule(
                value = "!self.startsWith('tenure-')",
                message = "Secrets named tenure-* are Tenure's own: name one of the tenant's")
        @Format(Syntax.SUBDOMAIN)
        String name,

        @JsonPropertyDescription("The key that holds the value.") @Required @Format(Syntax.DATA_KEY)
        String key) {}
