package dev.tenure.gateway.jobs;

import dev.tenure.gateway.provider.AddressGuard;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.finding.FindingRepository;
import dev.tenure.registry.finding.RefusalRepository;
import dev.tenure.registry.job.Job;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.registry.model.StoredProvider;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** The job {@code security-audit}. It looks up the addresses of providers, and connects to none. */
final class SecurityAudit implements Job {
    private static final Logger LOG = Logger.getLogger(SecurityAudit.class);

    interface Resolver {
        InetAddress[] addresses(String host) throws UnknownHostException;
    }

    private final ModelProviderQueries providers;
    private final FindingRepository findings;
    private final RefusalRepository refusals;
    private final Resolver resolver;
    private final Clock clock;

    SecurityAudit(Database database, Resolver resolver, Clock clock) {
        this.providers = new ModelProviderQueries(database, null);
        this.findings = new FindingRepository(database);
        this.refusals = new RefusalRepository(database);
        this.resolver = resolver;
        this.clock = clock;
    }

    @Override
    public String run() {
        Instant now = clock.instant();
        refusals.expire(now);
        List<ModelProviderId> plainHttp = providers.all().stream()
                .filter(provider -> !provider.definition().spec().suspended() && usesPublicHttp(provider))
                .map(StoredProvider::id)
                .toList();
        return "Findings: " + findings.refresh(plainHttp, now);
    }

    private boolean usesPublicHttp(StoredProvider provider) {
        try {
            URI url = new URI(provider.definition().spec().effectiveBaseUrl());
            return "http".equals(url.getScheme())
                    && url.getHost() != null
                    && Stream.of(resolver.addresses(url.getHost())).anyMatch(AddressGuard::isPublic);
        } catch (URISyntaxException | UnknownHostException e) {
            // Nothing is sent to such a provider, and its health check reports the cause.
            LOG.debugf("%s has no address: %s", provider, e.getClass().getSimpleName());
            return false;
        }
    }
}
