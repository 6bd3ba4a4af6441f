package dev.tenure.gateway.provider;

import dev.tenure.crd.ModelProviderType;
import dev.tenure.http.Responses;
import dev.tenure.registry.model.StoredProvider;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where a model provider is, and how the gateway authenticates to it. */
public final class ProviderEndpoint {
    private static final CharSequence USER_AGENT = HttpHeaders.createOptimized("tenure");

    private final StoredProvider provider;
    private final @Nullable URI url;
    private final boolean keyUsable;
    private final MultiMap headers = HttpHeaders.headers();

    public ProviderEndpoint(StoredProvider provider) {
        this.provider = provider;
        this.url = parse(provider.definition().spec().effectiveBaseUrl());
        headers.add(HttpHeaders.USER_AGENT, USER_AGENT).add(HttpHeaders.CONTENT_TYPE, Responses.JSON);
        String key = provider.apiKey();
        this.keyUsable = !provider.keyUnreadable() && (key == null || isUsable(key));
        if (key != null && keyUsable) {
            addKey(key);
        }
    }

    public StoredProvider provider() {
        return provider;
    }

    /** Throws a {@link ProviderException} if the provider's row cannot be used. */
    RequestOptions request(HttpMethod method, String path) {
        if (url == null) {
            throw ProviderException.unreachable("its base URL is not valid");
        }
        if (!keyUsable) {
            throw ProviderException.unreachable("its stored API key cannot be used");
        }
        boolean tls = url.getScheme().equals("https");
        return new RequestOptions()
                .setMethod(method)
                .setSsl(tls)
                .setHost(url.getHost())
                .setPort(url.getPort() > 0 ? url.getPort() : tls ? 443 : 80)
                .setURI(url.getRawPath() + path)
                .setHeaders(headers)
                .setFollowRedirects(false);
    }

    /** Whether the text could tell a caller the provider's key or address. */
    public boolean isRevealedBy(String text) {
        String lowerCase = text.toLowerCase(Locale.ROOT);
        String key = provider.apiKey();
        return (key != null && text.contains(key.substring(0, Math.min(key.length(), 12))))
                || (url != null && lowerCase.contains(url.getHost().toLowerCase(Locale.ROOT)));
    }

    private void addKey(String key) {
        ModelProviderType type = provider.definition().spec().type();
        if (type == ModelProviderType.AZURE) {
            headers.add("api-key", key);
        } else {
            headers.add(HttpHeaders.AUTHORIZATION, "Bearer " + key);
        }
        if (type == ModelProviderType.ANTHROPIC) {
            // Its list of models is not part of its compatibility layer, and needs its own headers.
            headers.add("x-api-key", key).add("anthropic-version", "2023-06-01");
        }
    }

    /** Netty's own error for an invalid header could quote the key. */
    private static boolean isUsable(String key) {
        return key.matches("[!-~]+");
    }

    private static @Nullable URI parse(String text) {
        try {
            URI url = new URI(text);
            return url.getHost() != null && url.getPort() <= 65_535 && text.matches("https?://.*") ? url : null;
        } catch (URISyntaxException e) {
            return null;
        }
    }
}
