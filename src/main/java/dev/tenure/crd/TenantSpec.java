package dev.tenure.crd;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.crd.generator.annotation.SelectableField;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The desired state of a tenant. */
@Json
public record TenantSpec(
        @JsonPropertyDescription("The name that people see. Any Unicode.") @Nullable @Format(Syntax.SHORT_TEXT)
        String displayName,

        @JsonPropertyDescription("A plan of the catalogue. Built in are free, standard, pro, enterprise"
                + " and isolated. An unknown plan stalls the tenant.")
        @Default("free")
        @Format(Syntax.LABEL)
        String plan,

        @JsonPropertyDescription("Whether the tenant buys agents or provides them to others.") @Default("buyer")
        Role role,

        @JsonPropertyDescription("The tenant above this one. Agents and tokens count against every"
                + " ancestor, and an ancestor's suspension applies here too.")
        @SelectableField
        @Nullable
        @Format(Syntax.LABEL)
        String parent,

        @JsonPropertyDescription("The tenant's own DNS domain, kept in the registry.")
        @Nullable
        @Format(Syntax.SUBDOMAIN)
        String domain,

        @JsonPropertyDescription("Scales the runtimes of this tenant and its descendants to zero and"
                + " closes the gateway to them. Data stays.")
        @Default("false")
        boolean suspended,

        @JsonPropertyDescription("Groups of agents. Every tenant also has the project named default.")
        @Size(max = 100)
        @UniqueBy("id")
        List<Project> projects,

        @JsonPropertyDescription("Who may see the tenant's workloads and logs, and manage its own Secrets.")
        @Size(max = 64)
        List<Owner> owners,

        @JsonPropertyDescription("Limits that replace the plan's, one by one.")
        Limits limits,

        @JsonPropertyDescription("ResourceQuota entries laid over the plan's, such as requests.cpu: 8 or"
                + " limits.memory: 32Gi. A key that a ResourceQuota does not know stalls the" + " tenant.")
        @Size(max = 64)
        Map<String, @Size(max = 64) JsonNode> quota,

        @JsonPropertyDescription(
                "What the tenant's dedicated runtimes may reach, beyond DNS and what the" + " plan allows.")
        @Size(max = 64)
        List<Egress> egress,

        @JsonPropertyDescription("The tenant's ids in other systems, kept in the registry.") @Size(max = 32)
        Map<@Format(Syntax.EXTERNAL_SYSTEM) String, @Format(Syntax.SHORT_TEXT) String> externalIds,

        @JsonPropertyDescription("How many days the tenant's audit log is kept.") @Default("90") @Min(1) @Max(3650)
        int auditRetentionDays,

        @JsonPropertyDescription("What deleting the Tenant does to its namespaces, volumes, Secrets and"
                + " chat history. Retain keeps them for a Tenant of the same name; Delete" + " removes them.")
        @Default("Retain")
        DeletionPolicy deletionPolicy,

        @JsonPropertyDescription("While true, deleting the Tenant is refused.") @Default("false")
        boolean deletionProtection,

        @JsonPropertyDescription("How model calls choose their provider. A field that is not set comes from the"
                + " nearest ancestor that sets it, and an ancestor's restriction holds here too.")
        @Nullable
        Routing routing,

        @JsonPropertyDescription("Origins whose pages may call the tenant's agents from a browser, beside those of"
                + " the gateway's own list. Descendants do not inherit them.")
        @Size(max = 32)
        @ValidationRule(
                value = "self.all(origin, !origin.matches('^(https://.*:443|http://.*:80)$'))",
                message =
                        "leave out the default port, as browsers do: https://shop.example, not https://shop.example:443")
        List<@Format(Syntax.ORIGIN) String> origins,

        @JsonPropertyDescription(
                "Whether the tenant's owner and admins may create tenants below it, when they sign in at"
                        + " Tenure. Tokens of an outside issuer do not depend on it.")
        @Nullable
        Boolean reseller) {

    /** The project that every tenant has. */
    public static final String DEFAULT_PROJECT = "default";

    /** The spec of a tenant that sets nothing. */
    public static final TenantSpec DEFAULT = new TenantSpec(
            null,
            "free",
            Role.BUYER,
            null,
            null,
            false,
            List.of(),
            List.of(),
            Limits.NONE,
            Map.of(),
            List.of(),
            Map.of(),
            90,
            DeletionPolicy.RETAIN,
            false);

    public TenantSpec {
        plan = requireNonNullElse(plan, "free");
        role = requireNonNullElse(role, Role.BUYER);
        projects = Copies.of(projects);
        owners = Copies.of(owners);
        limits = requireNonNullElse(limits, Limits.NONE);
        quota = Copies.of(quota);
        egress = Copies.of(egress);
        origins = Copies.of(origins);
        externalIds = Copies.of(externalIds);
        auditRetentionDays = auditRetentionDays == 0 ? 90 : auditRetentionDays;
        deletionPolicy = requireNonNullElse(deletionPolicy, DeletionPolicy.RETAIN);
    }

    /** A spec of a tenant that is no reseller. */
    public TenantSpec(
            @Nullable String displayName,
            String plan,
            Role role,
            @Nullable String parent,
            @Nullable String domain,
            boolean suspended,
            List<Project> projects,
            List<Owner> owners,
            Limits limits,
            Map<String, JsonNode> quota,
            List<Egress> egress,
            Map<String, String> externalIds,
            int auditRetentionDays,
            DeletionPolicy deletionPolicy,
            boolean deletionProtection,
            @Nullable Routing routing,
            List<String> origins) {
        this(
                displayName,
                plan,
                role,
                parent,
                domain,
                suspended,
                projects,
                owners,
                limits,
                quota,
                egress,
                externalIds,
                auditRetentionDays,
                deletionPolicy,
                deletionProtection,
                routing,
                origins,
                null);
    }

    /** A spec that inherits its routing and lists no origins. */
    public TenantSpec(
            @Nullable String displayName,
            String plan,
            Role role,
            @Nullable String parent,
            @Nullable String domain,
            boolean suspended,
            List<Project> projects,
            List<Owner> owners,
            Limits limits,
            Map<String, JsonNode> quota,
            List<Egress> egress,
            Map<String, String> externalIds,
            int auditRetentionDays,
            DeletionPolicy deletionPolicy,
            boolean deletionProtection) {
        this(
                displayName,
                plan,
                role,
                parent,
                domain,
                suspended,
                projects,
                owners,
                limits,
                quota,
                egress,
                externalIds,
                auditRetentionDays,
                deletionPolicy,
                deletionProtection,
                null,
                List.of());
    }

    public enum Role {
        @JsonProperty("buyer")
        BUYER,
        @JsonProperty("provider")
        PROVIDER
    }

    public enum DeletionPolicy {
        @JsonProperty("Retain")
        RETAIN,
        @JsonProperty("Delete")
        DELETE
    }

    @Json
    public record Project(
            @JsonPropertyDescription("The id that agents name in spec.project.") @Required @Format(Syntax.LABEL)
            String id,

            @JsonPropertyDescription("The name that people see. Any Unicode.") @Nullable @Format(Syntax.SHORT_TEXT)
            String displayName,

            @JsonPropertyDescription("The project's ids in other systems.") @Size(max = 32)
            Map<@Format(Syntax.EXTERNAL_SYSTEM) String, @Format(Syntax.SHORT_TEXT) String> externalIds) {
        public Project {
            externalIds = Copies.of(externalIds);
        }
    }

    @Json
    @ValidationRule(
            value = "(self.kind == 'ServiceAccount') == has(self.__namespace__)",
            message = "set namespace for a ServiceAccount, and leave it out for a User or Group")
    @ValidationRule(
            value = "!(self.name in ['system:authenticated', 'system:unauthenticated', 'system:anonymous'])"
                    + " && !self.name.startsWith('system:serviceaccounts')",
            message =
                    "this would let in callers of every kind: name the tenant's own user, group or" + " ServiceAccount",
            fieldPath = ".name")
    @ValidationRule(
            value = "self.kind != 'ServiceAccount' || self.name.matches('^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$')",
            message = "write the ServiceAccount's own name, such as deployer, and put its namespace in" + " namespace",
            fieldPath = ".name")
    public record Owner(
            @JsonPropertyDescription("User, Group or ServiceAccount.")
            @Required
            @Size(max = 32)
            @ValidationRule(
                    value = "self in ['User', 'Group', 'ServiceAccount']",
                    message = "write User, Group or ServiceAccount")
            String kind,

            @JsonPropertyDescription("The name by which the cluster knows the owner.") @Required @Format(Syntax.LINE)
            String name,

            @JsonPropertyDescription("The namespace of a ServiceAccount.") @Nullable @Format(Syntax.LABEL)
            String namespace) {}

    @Json
    public record Limits(
            @JsonPropertyDescription("The most agents, those of descendants included. Past it, the newest" + " stall.")
            @Min(0)
            @Max(1e6)
            @Nullable
            Long maxAgents,

            @JsonPropertyDescription("The most model tokens a month, those of descendants included.")
            @Min(0)
            @Max(1e15)
            @Nullable
            Long maxTokensPerMonth,

            @JsonPropertyDescription("The most requests a minute.") @Min(1) @Max(1e9) @Nullable
            Long requestsPerMinute,

            @JsonPropertyDescription("The most model tokens a minute.") @Min(1) @Max(1e12) @Nullable
            Long tokensPerMinute,

            @JsonPropertyDescription("The most runs at once on the shared runtime, those of descendants included."
                    + " On a topmost tenant it replaces the gateway's cap for a tree of tenants.")
            @Min(1)
            @Max(1e5)
            @Nullable
            Long maxSharedRuns,

            @JsonPropertyDescription("The most that model calls may cost in a month, those of descendants included.")
            @Min(0)
            @Max(1e9)
            @Nullable
            BigDecimal maxSpendPerMonth,

            @JsonPropertyDescription("The largest body of a call to the gateway, in bytes, for the tenant and its"
                    + " descendants. It cannot raise the gateway's own limit.")
            @Min(1024)
            @Max(1e9)
            @Nullable
            Long maxBodyBytes,

            @JsonPropertyDescription("The most users of this tenant. Those of descendants do not count.")
            @Min(1)
            @Max(1e6)
            @Nullable
            Long maxUsers,

            @JsonPropertyDescription("The most groups of this tenant. Those of descendants do not count.")
            @Min(1)
            @Max(1e6)
            @Nullable
            Long maxGroups) {
        public static final Limits NONE = new Limits(null, null, null, null);

        public Limits {
            maxSpendPerMonth = Decimals.plainOrNull(maxSpendPerMonth);
        }

        public Limits(
                @Nullable Long maxAgents,
                @Nullable Long maxTokensPerMonth,
                @Nullable Long requestsPerMinute,
                @Nullable Long tokensPerMinute) {
            this(maxAgents, maxTokensPerMonth, requestsPerMinute, tokensPerMinute, null, null);
        }

        public Limits(
                @Nullable Long maxAgents,
                @Nullable Long maxTokensPerMonth,
                @Nullable Long requestsPerMinute,
                @Nullable Long tokensPerMinute,
                @Nullable Long maxSharedRuns,
                @Nullable BigDecimal maxSpendPerMonth) {
            this(
                    maxAgents,
                    maxTokensPerMonth,
                    requestsPerMinute,
                    tokensPerMinute,
                    maxSharedRuns,
                    maxSpendPerMonth,
                    null);
        }

        public Limits(
                @Nullable Long maxAgents,
                @Nullable Long maxTokensPerMonth,
                @Nullable Long requestsPerMinute,
                @Nullable Long tokensPerMinute,
                @Nullable Long maxSharedRuns,
                @Nullable BigDecimal maxSpendPerMonth,
                @Nullable Long maxBodyBytes) {
            this(
                    maxAgents,
                    maxTokensPerMonth,
                    requestsPerMinute,
                    tokensPerMinute,
                    maxSharedRuns,
                    maxSpendPerMonth,
                    maxBodyBytes,
                    null,
                    null);
        }
    }

    @Json
    @ValidationRule(
            value = "has(self.cidr) != has(self.__namespace__)",
            message = "set exactly one of cidr and namespace")
    public record Egress(
            @JsonPropertyDescription("An IPv4 or IPv6 range.")
            @Size(max = 49)
            @ValidationRule(
                    value = "isCIDR(self)",
                    message = "write an address range, such as 10.20.0.0/16, 10.20.0.7/32 or" + " fd00::/64")
            @ValidationRule(
                    value = "!isCIDR(self) || cidr(self) == cidr(self).masked()",
                    message = "write the range's first address, with no host bits: 10.0.0.0/8, not" + " 10.0.0.1/8")
            @Nullable
            String cidr,

            @JsonPropertyDescription("A namespace, all of whose pods may be reached.")
            @ValidationRule(
                    value = "!self.startsWith('ten-')",
                    message = "a ten-* namespace is a tenant's and stays fenced: name the namespace"
                            + " of a shared service")
            @Nullable
            @Format(Syntax.LABEL)
            String namespace,

            @JsonPropertyDescription("TCP ports. Without any, every port is open.") @Size(max = 64)
            List<@Min(1) @Max(65_535) Integer> ports) {
        public Egress {
            ports = Copies.of(ports);
        }
    }
}
