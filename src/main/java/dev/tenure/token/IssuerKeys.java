package dev.tenure.token;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSetCacheRefreshEvaluator;
import com.nimbusds.jose.jwk.source.JWKSetSource;
import com.nimbusds.jose.jwk.source.JWKSetUnavailableException;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.ResourceRetriever;
import dev.tenure.input.MessageText;
import java.io.IOException;
import java.net.URL;
import java.text.ParseException;
import java.time.Duration;
import org.jboss.logging.Logger;

/** The keys of an OIDC issuer, found through its discovery document. */
final class IssuerKeys implements JWKSetSource<SecurityContext> {
    private static final Logger LOG = Logger.getLogger(IssuerKeys.class);
    private static final Duration CACHE_TIME = Duration.ofMinutes(5);
    private static final Duration CACHE_TIME_IN_OUTAGE = Duration.ofHours(1);
    private static final Duration RELOAD_INTERVAL = Duration.ofSeconds(5);
    private static final int TIMEOUT_MILLIS = 2_000;
    private static final int MAX_BYTES = 256 * 1024;

    private final String issuer;
    private final ResourceRetriever retriever = new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MAX_BYTES);
    private volatile boolean reachable;

    IssuerKeys(String issuer) {
        this.issuer = issuer;
    }

    /** An unknown key id reloads the keys, but at most twice in each {@link #RELOAD_INTERVAL}. */
    JWKSource<SecurityContext> cached() {
        return JWKSourceBuilder.create(this)
                .cache(CACHE_TIME.toMillis(), RELOAD_INTERVAL.toMillis())
                .refreshAheadCache(false)
                .rateLimited(RELOAD_INTERVAL.toMillis())
                .outageTolerant(CACHE_TIME_IN_OUTAGE.toMillis())
                .build();
    }

    /** Tells whether the last attempt to read the keys succeeded. */
    boolean isReachable() {
        return reachable;
    }

    @Override
    public JWKSet getJWKSet(JWKSetCacheRefreshEvaluator refresh, long now, SecurityContext context)
            throws KeySourceException {
        try {
            JWKSet keys = JWKSet.parse(get(discover()));
            reachable = true;
            return keys;
        } catch (IOException | ParseException e) {
            reachable = false;
            LOG.warnf("The keys of the issuer %s cannot be read: %s", issuer, MessageText.oneLine(e.toString(), 300));
            throw new JWKSetUnavailableException("the issuer's keys cannot be read", e);
        }
    }

    @Override
    public void close() {}

    private String discover() throws IOException {
        JsonNode document =
                new ObjectMapper().readTree(get(issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration"));
        if (!document.path("issuer").asText().equals(issuer)) {
            throw new IOException("it calls itself " + document.path("issuer") + ", and TENURE_TOKEN_ISSUER must too");
        }
        String keys = document.path("jwks_uri").asText();
        if (!keys.startsWith("https://") && !(keys.startsWith("http://") && issuer.startsWith("http://"))) {
            throw new IOException("its jwks_uri is not an https URL");
        }
        return keys;
    }

    private String get(String url) throws IOException {
        return retriever.retrieveResource(new URL(url)).getContent();
    }
}
