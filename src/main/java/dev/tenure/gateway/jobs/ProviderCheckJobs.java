package dev.tenure.gateway.jobs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.tenure.gateway.jobs.ModelListClient.Answer;
import dev.tenure.gateway.provider.ProviderException;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.job.ProviderCheckRepository;
import dev.tenure.registry.job.ProviderCheckRepository.Health;
import dev.tenure.registry.job.ProviderCheckRepository.Models;
import dev.tenure.registry.job.ProviderCheckRepository.Target;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.registry.model.StoredProvider;
import dev.tenure.routing.ProviderHealth;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The jobs {@code provider-health} and {@code model-discovery}, and both checks for a provider that has changed. */
final class ProviderCheckJobs implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(ProviderCheckJobs.class);

    /** Those that a run did not reach come first in the next. */
    private static final Comparator<StoredProvider> LONGEST_UNCHECKED_FIRST =
            Comparator.comparing(provider -> requireNonNullElse(provider.check().checkedAt(), Instant.MIN));

    private enum Purpose {
        HEALTH,
        DISCOVERY,
        CHANGE
    }

    private final ExecutorService registryThread =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "tenure-provider-checks"));
    private final Set<String> changedOwners = ConcurrentHashMap.newKeySet();
    private final ModelProviderQueries providers;
    private final ProviderCheckRepository results;
    private final ModelListClient client;
    private final Function<StoredProvider, ProviderHealth> liveHealth;
    private final Clock clock;

    ProviderCheckJobs(
            Database database,
            MasterKey masterKey,
            ModelListClient client,
            Function<StoredProvider, ProviderHealth> liveHealth,
            Clock clock) {
        this.providers = new ModelProviderQueries(database, masterKey);
        this.results = new ProviderCheckRepository(database);
        this.client = client;
        this.liveHealth = liveHealth;
        this.clock = clock;
    }

    String checkHealth() throws InterruptedException {
        List<Answer> answers = checkAll(Purpose.HEALTH);
        long unhealthy =
                answers.stream().filter(answer -> problem(answer) != null).count();
        return asked(answers) + ", unhealthy: " + unhealthy;
    }

    String discoverModels() throws InterruptedException {
        List<Answer> answers = checkAll(Purpose.DISCOVERY);
        return "%s, without a list: %d, unlisted models: %d, missing models: %d"
                .formatted(
                        asked(answers),
                        answers.stream().filter(Answer.Failed.class::isInstance).count(),
                        sum(answers, models -> models.unlisted().size()),
                        sum(answers, models -> models.missing().size()));
    }

    /**
     * Returns at once. Every replica is told of a change, and the one that claims it makes the check. A saved result
     * causes a notification too, but leaves nothing to claim.
     */
    void providersChanged(String owner) {
        if (changedOwners.add(owner)) {
            var unused = CompletableFuture.completedFuture(owner)
                    .thenComposeAsync(this::checkChanged, registryThread)
                    .whenComplete((done, failure) -> {
                        if (failure != null && !registryThread.isShutdown()) {
                            LOG.warn("A changed model provider waits for the next health check", failure);
                        }
                    });
        }
    }

    @Override
    public void close() {
        client.close();
        registryThread.shutdownNow();
    }

    private CompletableFuture<Void> checkChanged(String owner) {
        changedOwners.remove(owner);
        Map<ModelProviderId, Target> targets = results.claim(owner);
        if (targets.values().stream().noneMatch(Target::changed)) {
            return CompletableFuture.completedFuture(null);
        }
        List<StoredProvider> owned =
                requireNonNull(providers.ofOwners(List.of(owner)).get(owner));
        return CompletableFuture.allOf(start(owned, targets, Purpose.CHANGE).toArray(CompletableFuture<?>[]::new));
    }

    private List<Answer> checkAll(Purpose purpose) throws InterruptedException {
        // Claiming comes first, so that no provider is older than the version under which its result is saved.
        Map<ModelProviderId, Target> targets = results.claim(null);
        List<Answer> answers = new ArrayList<>();
        for (CompletableFuture<Answer> check : start(providers.all(), targets, purpose)) {
            try {
                answers.add(check.get());
            } catch (ExecutionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            }
        }
        return answers;
    }

    /** Each result is saved as it arrives, so that it does not wait for slower providers. */
    private List<CompletableFuture<Answer>> start(
            List<StoredProvider> stored, Map<ModelProviderId, Target> targets, Purpose purpose) {
        List<CompletableFuture<Answer>> checks = new ArrayList<>();
        for (StoredProvider provider :
                stored.stream().sorted(LONGEST_UNCHECKED_FIRST).toList()) {
            Target target = targets.get(provider.id());
            if (target != null && (target.changed() || purpose != Purpose.CHANGE)) {
                checks.add(client.ask(provider, target.tree())
                        .thenApplyAsync(answer -> save(provider, target, purpose, answer), registryThread));
            }
        }
        return checks;
    }

    private Answer save(StoredProvider provider, Target target, Purpose purpose, Answer answer) {
        if (answer instanceof Answer.NotAsked) {
            return answer;
        }
        Health health = target.changed() || purpose == Purpose.HEALTH
                ? new Health(problem(answer), liveHealth.apply(provider), clock.instant())
                : null;
        // The stored lists outlast a failed request, unless they were made for another spec.
        Models models = target.changed() ? Models.NONE : null;
        if (answer instanceof Answer.Listed listed && (target.changed() || purpose == Purpose.DISCOVERY)) {
            models = listed.models();
        }
        results.save(target, health, models);
        return answer;
    }

    /** A 429 is no problem: one tenant's calls can cause it, and must not take the provider from the others. */
    private static @Nullable String problem(Answer answer) {
        return answer instanceof Answer.Failed failed && failed.cause().kind() != ProviderException.Kind.RATE_LIMITED
                ? failed.cause().getMessage()
                : null;
    }

    private static String asked(List<Answer> answers) {
        long left = answers.stream().filter(Answer.NotAsked.class::isInstance).count();
        return "Providers asked: " + (answers.size() - left) + (left == 0 ? "" : ", left for the next run: " + left);
    }

    private static int sum(List<Answer> answers, ToIntFunction<Models> count) {
        return answers.stream()
                .mapToInt(answer -> answer instanceof Answer.Listed listed ? count.applyAsInt(listed.models()) : 0)
                .sum();
    }
}
