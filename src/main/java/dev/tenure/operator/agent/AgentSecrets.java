package dev.tenure.operator.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.AgentSpec.Variable;
import dev.tenure.crd.SecretKeyRef;
import dev.tenure.manifest.AgentModel;
import dev.tenure.manifest.RuntimeModel;
import dev.tenure.operator.provider.ApiMadeSecrets;
import dev.tenure.operator.reconcile.Pass;
import dev.tenure.operator.reconcile.RequeueSchedule;
import dev.tenure.operator.reconcile.ResourceState;
import dev.tenure.operator.reconcile.ResourceState.CachedSecrets;
import dev.tenure.operator.reconcile.ResourceState.SecretValues;
import dev.tenure.operator.reconcile.StatusReport;
import dev.tenure.operator.reconcile.StepException;
import dev.tenure.operator.sync.RegistrySync;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.agent.ServedVersion;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.KubernetesClient;
import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Reads an agent's variables and runtime keys. Secrets are not watched, so they are read again once per resync. */
@Singleton
record AgentSecrets(
        KubernetesClient client,
        RuntimeSecret runtimeSecret,
        RegistrySync<AgentId, AgentRow> rows,
        RequeueSchedule schedule) {

    private static final int MAX_VALUE_BYTES = 32 * 1024;

    SecretValues get(AgentModel agent, Pass pass) {
        CachedSecrets cached = Optional.ofNullable(pass.state().secrets)
                .or(() -> afterRestart(agent, pass.now()))
                .orElse(null);
        if (cached == null || !isFor(agent, cached) || !pass.now().isBefore(cached.expires())) {
            cached = new CachedSecrets(version(agent), pass.now().plus(schedule.resync()), read(agent));
        }
        pass.state().secrets = cached;
        pass.runAgainBy(cached.expires());
        return cached.values();
    }

    /** While a Secret is missing, the agent keeps the values that were last read. */
    SecretValues getOrLast(AgentModel agent, Pass pass) {
        ResourceState state = pass.state();
        CachedSecrets known = state.secrets;
        if (known == null || !isFor(agent, known)) {
            served(agent).ifPresent(values -> state.secrets = new CachedSecrets(version(agent), pass.now(), values));
        }
        CachedSecrets last = state.secrets;
        return last != null && isFor(agent, last) && !last.expires().equals(Instant.MIN)
                ? StepException.recover(() -> get(agent, pass), problem -> last.values())
                : get(agent, pass);
    }

    /** Makes the next pass read the Secrets again, because they may have been deleted with the tenant's namespace. */
    static void expire(ResourceState state) {
        CachedSecrets cached = state.secrets;
        if (cached != null) {
            state.secrets = new CachedSecrets(cached.agentVersion(), Instant.MIN, cached.values());
        }
    }

    /** After a restart a ready agent starts with the values in its row, so the first reads are spread over time. */
    private Optional<CachedSecrets> afterRestart(AgentModel agent, Instant now) {
        AgentInstance resource = agent.resource();
        AgentRow row = rows.storedFor(AgentId.of(resource), resource).orElse(null);
        ServedVersion serving = row == null ? null : row.serving();
        if (row == null
                || serving == null
                || serving.tenancy() != agent.tenancy()
                || row.origin().generation() != resource.getMetadata().getGeneration()
                || !StatusReport.currentReason(resource).equals(Optional.of("Ready"))
                || !agent.namespace().equals(resource.getStatus().namespace())) {
            return Optional.empty();
        }
        SecretValues values = new SecretValues(serving.variables(), agent.runtime() == null ? null : row.keys());
        return Optional.of(new CachedSecrets(version(agent), now.plus(schedule.fractionOfResync(0, 0.25)), values));
    }

    /** The values that the row serves, if it serves this version of the agent. */
    private Optional<SecretValues> served(AgentModel agent) {
        AgentInstance resource = agent.resource();
        AgentRow row = rows.storedFor(AgentId.of(resource), resource).orElse(null);
        ServedVersion serving = row == null ? null : row.serving();
        long generation = resource.getMetadata().getGeneration();
        if (row == null
                || serving == null
                || row.status() == RowStatus.DELETED
                || serving.tenancy() != agent.tenancy()
                || ServedVersionLoader.sourceOf(row, serving).generation() != generation) {
            return Optional.empty();
        }
        return agent.runtime() == null
                ? Optional.of(new SecretValues(serving.variables(), null))
                : Optional.ofNullable(row.keys()).map(keys -> new SecretValues(serving.variables(), keys));
    }

    private SecretValues read(AgentModel agent) {
        String namespace = agent.tenant().namespace();
        Map<String, Secret> fetched = new HashMap<>();
        Map<String, String> variables = new TreeMap<>();
        for (Variable variable : agent.spec().variables()) {
            SecretKeyRef reference = variable.secretKeyRef();
            variables.put(
                    variable.name(),
                    reference == null ? Objects.toString(variable.value(), "") : value(namespace, reference, fetched));
        }
        variables.putAll(AgentModel.ownVariables(agent.tenant().id(), agent.id()));

        RuntimeModel runtime = agent.runtime();
        if (runtime == null) {
            return new SecretValues(variables, null);
        }
        String databaseUrl = runtime.database() == null
                ? null
                : value(namespace, runtime.database(), fetched).strip();
        return new SecretValues(variables, runtimeSecret.apply(agent, databaseUrl));
    }

    private String value(String namespace, SecretKeyRef reference, Map<String, Secret> fetched) {
        String name = "Secret " + reference.name() + " in " + namespace;
        Secret secret = fetched.computeIfAbsent(
                reference.name(),
                secretName -> client.secrets()
                        .inNamespace(namespace)
                        .withName(secretName)
                        .get());
        if (secret == null) {
            throw StepException.waiting("SecretNotFound", "there is no " + name);
        }
        if (ApiMadeSecrets.isOne(secret)) {
            throw StepException.stalled(
                    "SecretNotAllowed",
                    name + " holds a model provider's key, and serves nothing else; name another Secret");
        }
        String encoded = secret.getData().get(reference.key());
        if (encoded == null) {
            throw StepException.waiting("SecretNotFound", name + " has no key " + reference.key());
        }
        byte[] bytes = Base64.getDecoder().decode(encoded);
        if (bytes.length > MAX_VALUE_BYTES) {
            throw StepException.stalled("InvalidSecret", "key " + reference.key() + " of " + name + " is over 32 KiB");
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw StepException.stalled(
                    "InvalidSecret", "key " + reference.key() + " of " + name + " is not UTF-8 text");
        }
    }

    private static boolean isFor(AgentModel agent, CachedSecrets cached) {
        return cached.agentVersion().equals(version(agent));
    }

    private static String version(AgentModel agent) {
        return agent.resource().getMetadata().getGeneration() + " " + agent.tenancy() + " " + agent.namespace();
    }
}
