package dev.tenure.render;

import static dev.tenure.input.MessageText.quote;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenant;
import dev.tenure.input.Document;
import dev.tenure.input.MessageText;
import dev.tenure.render.InputFiles.Source;
import io.fabric8.kubernetes.api.model.HasMetadata;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Sorts documents by kind, and keeps Tenure's resources that the API server would accept. */
final class InputResources {
    private static final String API_VERSION = HasMetadata.getApiVersion(Tenant.class);
    private static final List<String> KINDS = List.of("Tenant", "AgentInstance", "ModelProvider");

    final SortedMap<String, ParsedResource<Tenant>> tenants = new TreeMap<>();
    final SortedMap<String, ParsedResource<AgentInstance>> agents = new TreeMap<>();
    final SortedMap<String, ParsedResource<ModelProvider>> providers = new TreeMap<>();
    final InputFlows flows;

    private final CelRules rules = new CelRules();
    private final CrdSchema<Tenant> tenantSchema = new CrdSchema<>(Tenant.class, rules);
    private final CrdSchema<AgentInstance> agentSchema = new CrdSchema<>(AgentInstance.class, rules);
    private final CrdSchema<ModelProvider> providerSchema = new CrdSchema<>(ModelProvider.class, rules);
    private final Findings findings;

    InputResources(List<Source> sources, String flowNamespace, Findings findings) {
        this.flows = new InputFlows(flowNamespace);
        this.findings = findings;
        sources.forEach(source -> add(source.document(), source.named()));
    }

    private void add(Document document, boolean named) {
        String apiVersion = document.get("apiVersion").tree().asText("");
        String kind = document.get("kind").tree().asText("");
        if (document.tree().isArray()) {
            document.items().forEach(item -> add(item, named));
        } else if (kind.endsWith("List") && document.tree().has("items")) {
            add(document.get("items"), named);
        } else if (apiVersion.isEmpty() && kind.isEmpty()) {
            addUntyped(document, named);
        } else if (apiVersion.isEmpty() || kind.isEmpty()) {
            // A chart's Chart.yaml has no kind, and a kustomization needs no apiVersion.
            if (named || KINDS.contains(kind) || apiVersion.startsWith("tenure")) {
                findings.error(document.error(
                        kind.isEmpty() ? "kind: required, but missing" : "apiVersion: required, but missing"));
            }
        } else if (apiVersion.startsWith("tenure") || (KINDS.contains(kind) && !apiVersion.contains("."))) {
            addOwn(document, apiVersion, kind);
        } else if (kind.equals("ConfigMap")) {
            flows.addConfigMap(document);
        } else if (KINDS.contains(kind)) {
            findings.note(document.file(), document.line(), "skipped, because its apiVersion is not " + API_VERSION);
        }
    }

    /** An unrecognised document is an error only if the user named its file, since a folder may hold anything. */
    private void addUntyped(Document document, boolean named) {
        if (InputFlows.isExport(document)) {
            flows.addExport(document);
        } else if (named && !document.tree().isNull()) {
            findings.error(document.error(
                    document.tree().has("plans")
                            ? "this is a plan catalogue; pass it with --plans"
                            : "neither a Kubernetes object, which has apiVersion and kind, nor a LangFlow export"));
        }
    }

    private void addOwn(Document document, String apiVersion, String kind) {
        if (!apiVersion.equals(API_VERSION)) {
            findings.error(document.error("apiVersion", "apiVersion: write " + API_VERSION));
        } else if (kind.equals("Tenant")) {
            admit(document, tenantSchema, tenants);
        } else if (kind.equals("AgentInstance")) {
            admit(document, agentSchema, agents);
        } else if (kind.equals("ModelProvider")) {
            admit(document, providerSchema, providers);
        } else {
            findings.error(document.error(
                    "kind", "kind: there is no " + quote(kind) + "; " + MessageText.suggestion(kind, KINDS)));
        }
    }

    private <T extends HasMetadata> void admit(
            Document document, CrdSchema<T> schema, Map<String, ParsedResource<T>> known) {
        schema.admit(document, findings)
                .map(resource -> new ParsedResource<>(resource, document))
                .ifPresent(parsed -> {
                    ParsedResource<T> first = known.putIfAbsent(parsed.name(), parsed);
                    if (first != null && !first.document().tree().equals(document.tree())) {
                        findings.error(parsed.error(
                                "metadata.name",
                                "%s is declared differently at %s:%d; keep one"
                                        .formatted(
                                                parsed.name(),
                                                first.document().file(),
                                                first.document().line())));
                    }
                });
    }
}
