package dev.tenure.routing.check;

import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.ModelProviderSpec.Feature;
import dev.tenure.crd.ModelProviderSpec.Model;
import dev.tenure.crd.ModelProviderType;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.input.MessageText;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks a model provider's spec. */
public final class ModelProviderChecks {
    private static final String REASON = "InvalidModelProvider";
    private static final List<String> ROUTES = List.of("/chat/completions", "/embeddings");
    private static final Set<String> SET_BY_GATEWAY =
            Set.of("model", "stream", "stream_options", "max_tokens", "max_completion_tokens");
    private static final Pattern AUTHORITY = Pattern.compile("https?://(\\[.*\\]|[^:/]*)(?::(\\d{1,5}))?(?:/.*)?");

    /** An IP address or a host name. The schema allows more, such as underscores, which the gateway's client does not. */
    private static final Pattern HOST =
            Pattern.compile("(?i)\\[.*\\]|(\\d{1,3}[.]){3}\\d{1,3}|LABEL|(LABEL[.])*(?=[a-z])LABEL[.]?"
                    .replace("LABEL", "[a-z0-9]([-a-z0-9]*[a-z0-9])?"));

    private static final int MAX_PORT = 65_535;

    private ModelProviderChecks() {}

    /** Throws {@link InvalidSpecException} for what would fail on every call. */
    public static void requireUsable(ModelProviderSpec spec) {
        requireBaseUrl(spec.effectiveBaseUrl());
        if (spec.baseUrl() == null && spec.apiKeySecretRef() == null) {
            throw invalid(
                    "spec.apiKeySecretRef",
                    spec.effectiveBaseUrl() + " needs an API key; name the Secret that holds it");
        }
        for (int i = 0; i < spec.models().size(); i++) {
            if (spec.type() == ModelProviderType.ANTHROPIC
                    && spec.models().get(i).has(Feature.EMBEDDINGS)) {
                throw invalid(
                        "spec.models[" + i + "].features",
                        "type anthropic has no embeddings; list this model on another provider");
            }
        }
    }

    /** What has no effect. Each warning starts with its field. */
    public static List<String> warnings(ModelProviderSpec spec) {
        List<String> warnings = new ArrayList<>();
        List<String> reserved = spec.extraFields().stream()
                .filter(SET_BY_GATEWAY::contains)
                .distinct()
                .toList();
        if (spec.tenant() != null && !spec.extraFields().isEmpty()) {
            warnings.add("spec.extraFields: has no effect, because a tenant's own provider gets every field");
        } else if (!reserved.isEmpty()) {
            warnings.add("spec.extraFields: has no effect for " + MessageText.list(reserved)
                    + ", which the gateway sets itself");
        }
        for (int i = 0; i < spec.models().size(); i++) {
            Model model = spec.models().get(i);
            if (model.has(Feature.EMBEDDINGS) && (model.has(Feature.TOOLS) || model.has(Feature.VISION))) {
                warnings.add("spec.models[" + i + "].features: tools and vision have no effect on an embedding model");
            }
        }
        return warnings;
    }

    private static void requireBaseUrl(String url) {
        for (String route : ROUTES) {
            if (url.endsWith(route)) {
                throw invalid(
                        "spec.baseUrl",
                        "the gateway appends " + route + " itself; write "
                                + url.substring(0, url.length() - route.length()));
            }
        }
        Matcher authority = AUTHORITY.matcher(url);
        if (!authority.matches() || !HOST.matcher(authority.group(1)).matches()) {
            throw invalid(
                    "spec.baseUrl", "write an IP address, or a host name of letters, digits, inner hyphens and dots");
        }
        int port = authority.group(2) == null ? 1 : Integer.parseInt(authority.group(2));
        if (port < 1 || port > MAX_PORT) {
            throw invalid("spec.baseUrl", "write a port from 1 to " + MAX_PORT);
        }
    }

    private static InvalidSpecException invalid(String path, String problem) {
        return new InvalidSpecException(REASON, path, problem);
    }
}
