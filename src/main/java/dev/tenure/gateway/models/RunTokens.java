package dev.tenure.gateway.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.flow.RoutedModels;
import dev.tenure.gateway.auth.AuthorizedCall;
import dev.tenure.gateway.metering.RunCalls;
import dev.tenure.http.ApiException;
import dev.tenure.registry.MasterKey;
import dev.tenure.settings.GatewaySettings;
import io.vertx.core.net.SocketAddress;
import java.time.Clock;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The tokens with which runs call the model router. A token is signed, and names the replica that holds its run, so
 * that any replica can forward a call there. Only that replica knows whether the run is still open.
 */
public final class RunTokens {
    private static final String PREFIX = "run.";
    private static final int MAX_LENGTH = 512;

    /** A run that may call these models. */
    public record OpenRun(UUID id, String requestId, AuthorizedCall call, RoutedModels models, RunCalls calls) {}

    /** What a valid token says. */
    record Claims(UUID runId, SocketAddress holder) {}

    private final Map<UUID, OpenRun> runs = new ConcurrentHashMap<>();
    private final MasterKey masterKey;
    private final GatewaySettings settings;
    private final Clock clock;

    public RunTokens(MasterKey masterKey, GatewaySettings settings, Clock clock) {
        this.masterKey = masterKey;
        this.settings = settings;
        this.clock = clock;
    }

    /** Throws an {@link ApiException} if runtimes have no way to the router. */
    public void requirePort() {
        if (settings.modelPort().isEmpty()) {
            throw new ApiException(
                    503,
                    "SERVICE_UNAVAILABLE",
                    "This agent uses the model router, and the gateway has no TENURE_MODEL_PORT");
        }
    }

    /** Call it on the run's event loop. The run's token works until its calls are closed. */
    public OpenRun open(UUID runId, String requestId, AuthorizedCall call, RoutedModels models) {
        var run = new OpenRun(runId, requestId, call, models, new RunCalls(() -> runs.remove(runId)));
        runs.put(runId, run);
        return run;
    }

    /** The variables that give a run's flow the router's address and the run's token. */
    public Map<String, String> variables(OpenRun run) {
        long expiry =
                clock.instant().plus(settings.runTimeout()).plusSeconds(60).getEpochSecond();
        String claims = run.id() + " " + expiry + " " + settings.podIp() + " "
                + settings.modelPort().orElseThrow();
        Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
        String token = PREFIX + base64.encodeToString(claims.getBytes(UTF_8)) + "."
                + base64.encodeToString(masterKey.sign(claims));
        return Map.of(RoutedModels.URL_VARIABLE, settings.modelUrl().orElseThrow(), RoutedModels.TOKEN_VARIABLE, token);
    }

    Optional<Claims> verify(@Nullable String token) {
        if (token == null
                || token.length() > MAX_LENGTH
                || !token.startsWith(PREFIX)
                || token.lastIndexOf('.') < PREFIX.length()) {
            return Optional.empty();
        }
        try {
            int dot = token.lastIndexOf('.');
            String claims = new String(Base64.getUrlDecoder().decode(token.substring(PREFIX.length(), dot)), UTF_8);
            if (!masterKey.verify(claims, Base64.getUrlDecoder().decode(token.substring(dot + 1)))) {
                return Optional.empty();
            }
            String[] parts = claims.split(" ", -1);
            return Long.parseLong(parts[1]) < clock.instant().getEpochSecond()
                    ? Optional.empty()
                    : Optional.of(new Claims(
                            UUID.fromString(parts[0]),
                            SocketAddress.inetSocketAddress(Integer.parseInt(parts[3]), parts[2])));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }

    /** Null unless this replica holds the run and the run is open. */
    @Nullable
    OpenRun find(Claims claims) {
        return runs.get(claims.runId());
    }

    boolean isThisReplica(SocketAddress holder) {
        return holder.host().equals(settings.podIp())
                && holder.port() == settings.modelPort().orElseThrow();
    }

    static ApiException invalid() {
        return new ApiException(401, "INVALID_API_KEY", "This is not the token of a run that is still open");
    }
}
