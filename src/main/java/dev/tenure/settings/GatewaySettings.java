package dev.tenure.settings;

import io.netty.util.NetUtil;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of the gateway role. */
@ConfigMapping(prefix = "tenure")
public interface GatewaySettings extends TokenSettings {
    /** Where replicas share their limits. Without it, each has its own. */
    Optional<String> redisUrl();

    /** The largest request body, and also the largest output of a run. */
    @WithDefault("31457280")
    int maxBodyBytes();

    @WithDefault("5m")
    Duration runTimeout();

    /** How long a runtime may stay silent within a run. */
    @WithDefault("2m")
    Duration runIdleTimeout();

    /** How long a caller may take to send its body, or leave its answer unread. */
    @WithDefault("30s")
    Duration callerTimeout();

    /** The most concurrent runs of one tenant on the shared runtime. */
    @WithDefault("16")
    int maxSharedRuns();

    /** The same limit for a root tenant and its descendants together. See {@link #effectiveMaxSharedRunsPerTree}. */
    Optional<Integer> maxSharedRunsPerTree();

    /** The most concurrent runs of one tenant on its dedicated runtimes. */
    @WithDefault("256")
    int maxDedicatedRuns();

    /** The gateway refuses calls when this many runs are waiting for their usage to be written to the registry. */
    @WithDefault("100000")
    int maxUnmeteredRuns();

    /** How often the whole cache is reloaded. This bounds the effect of a lost notification. */
    @WithDefault("30s")
    Duration cacheRefresh();

    /** How long open runs may go on after SIGTERM. */
    @WithDefault("30s")
    Duration shutdownGrace();

    Optional<List<String>> gatewayOrigins();

    /** The console's origin. Its pages may call as any tenant, with tokens only. */
    Optional<String> gatewayConsoleOrigin();

    /** The URL by which callers reach the gateway. Without it, each request's own host is used. */
    Optional<String> gatewayUrl();

    /** The port on which runtimes call the model router. Without it, agents cannot use {@code spec.model}. */
    Optional<Integer> modelPort();

    /** The base URL by which runtimes reach that port on any replica, ending in {@code /v1}. */
    Optional<String> modelUrl();

    /** The IP address by which other replicas reach that port on this one. */
    @WithDefault("127.0.0.1")
    String podIp();

    /** How long a model provider may take over one call. */
    @WithDefault("10m")
    Duration modelTimeout();

    /** How long a model provider's stream may bring no content. */
    @WithDefault("60s")
    Duration modelIdleTimeout();

    /** The ranges, in addition to public addresses, in which tenants' own model providers may be. */
    Optional<List<String>> customProviderRanges();

    /** The public ranges that the installation uses for itself. Tenants' own model providers may not be in them. */
    Optional<List<String>> closedRanges();

    /** A PEM file of certificate authorities that model providers' certificates may come from. */
    Optional<String> modelProviderCaFile();

    /** The limit for a tree whose root tenant sets none. By default it is at least the limit of one tenant. */
    default int effectiveMaxSharedRunsPerTree() {
        return maxSharedRunsPerTree().orElse(Math.max(64, maxSharedRuns()));
    }

    /** Throws {@link CommandException} for the first setting that is wrong. */
    default void check() {
        Settings.within("TENURE_MAX_BODY_BYTES", maxBodyBytes(), 1024, 256 << 20);
        Settings.within("TENURE_MAX_SHARED_RUNS", maxSharedRuns(), 1, 100_000);
        Settings.within("TENURE_MAX_SHARED_RUNS_PER_TREE", effectiveMaxSharedRunsPerTree(), 1, 100_000);
        Settings.within("TENURE_MAX_DEDICATED_RUNS", maxDedicatedRuns(), 1, 100_000);
        Settings.within("TENURE_MAX_UNMETERED_RUNS", maxUnmeteredRuns(), 1, 10_000_000);
        Settings.origins("TENURE_GATEWAY_ORIGINS", gatewayOrigins());
        if (!gatewayConsoleOrigin().stream()
                .allMatch(origin -> origin.matches("https?://([-a-z0-9.]{1,253}|\\[[0-9a-f:]{2,39}])(:\\d{1,5})?"))) {
            throw new CommandException(
                    "TENURE_GATEWAY_CONSOLE_ORIGIN", "write one origin like https://api.example.com, with no path");
        }
        Settings.redis(redisUrl());
        gatewayUrl().ifPresent(url -> Settings.parse("TENURE_GATEWAY_URL", url, Settings::httpUrl));
        if (acceptsTokens()) {
            checkTokens();
        }
        modelPort().ifPresent(port -> Settings.within("TENURE_MODEL_PORT", port, 1, 65_535));
        modelUrl().ifPresent(url -> Settings.parse("TENURE_MODEL_URL", url, Settings::httpUrl));
        if (modelPort().isPresent() != modelUrl().isPresent()) {
            throw new CommandException("TENURE_MODEL_URL", "set it together with TENURE_MODEL_PORT, or set neither");
        }
        if (!NetUtil.isValidIpV4Address(podIp()) && !NetUtil.isValidIpV6Address(podIp())) {
            throw new CommandException("TENURE_POD_IP", "write this replica's IP address");
        }
        Settings.ranges("TENURE_CUSTOM_PROVIDER_RANGES", customProviderRanges());
        Settings.ranges("TENURE_CLOSED_RANGES", closedRanges());
    }
}
