package dev.tenure.admin.change;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.Tenancy;
import dev.tenure.flow.Flow;
import dev.tenure.flow.PreparedFlow;
import dev.tenure.flow.RoutedFlow;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.manifest.AgentModel;
import dev.tenure.manifest.Installation;
import dev.tenure.registry.agent.StallReason;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an agent needs to run a flow. It is found by trying the operator's checks, so the two cannot disagree.
 *
 * @param problem why no choice of models and variables would do
 */
public record FlowNeeds(
        List<NeededVariable> variables,
        Need model,
        Need embeddingModel,
        @Nullable StallReason problem) {
    public enum Need {
        REQUIRED,
        OPTIONAL,
        UNUSED;

        @JsonValue
        public String text() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code neededWithModel} is for an agent that is given every model that the flow can take. */
    public record NeededVariable(String name, boolean secret, boolean neededWithModel) {}

    private record Trial(Set<String> missing, @Nullable InvalidSpecException failure) {}

    private static final Pattern MISSING =
            Pattern.compile(" needs the variable ([a-zA-Z_]\\w{0,127}); add it to the agent's variables$");
    private static final Pattern SECRET_NAME = Pattern.compile("(?i).*(key|token|secret|password).*");
    private static final int MAX_VARIABLES = 100;
    private static final String ANY_MODEL = "model";

    static FlowNeeds of(Flow flow, Tenancy tenancy, Installation installation) {
        Consumer<Flow> runtimeCheck = routed -> {
            if (tenancy == Tenancy.SHARED) {
                routed.checkShareable(installation.extraComponents());
            }
        };
        BiFunction<@Nullable String, @Nullable String, Trial> trial = (chat, embeddings) ->
                attempt(() -> RoutedFlow.of(flow, Map.of(), chat, embeddings), runtimeCheck, Set.of());
        String model = isRouted(flow, ANY_MODEL, null) ? ANY_MODEL : null;
        String embeddingModel = isRouted(flow, null, ANY_MODEL) ? ANY_MODEL : null;
        Trial withModels = trial.apply(model, embeddingModel);
        if (withModels.failure() != null) {
            return unusable(withModels.failure());
        }
        Trial withoutModel = model == null ? withModels : trial.apply(null, embeddingModel);
        Trial withoutEmbeddings = embeddingModel == null ? withModels : trial.apply(model, null);
        Set<String> secrets = flow.secretVariables();
        List<NeededVariable> variables = Stream.of(withModels, withoutModel, withoutEmbeddings)
                .filter(tried -> tried.failure() == null)
                .flatMap(tried -> tried.missing().stream())
                .distinct()
                .sorted()
                .map(name -> new NeededVariable(
                        name,
                        secrets.contains(name) || SECRET_NAME.matcher(name).matches(),
                        withModels.missing().contains(name)))
                .toList();
        return new FlowNeeds(variables, need(model, withoutModel), need(embeddingModel, withoutEmbeddings), null);
    }

    static FlowNeeds unusable(InvalidSpecException problem) {
        return new FlowNeeds(
                List.of(), Need.UNUSED, Need.UNUSED, new StallReason(problem.reason(), problem.getMessage()));
    }

    /** The variables that this agent still lacks. */
    static List<String> missingVariables(Flow flow, AgentSpec spec) {
        Set<String> given =
                spec.variables().stream().map(AgentSpec.Variable::name).collect(Collectors.toSet());
        return List.copyOf(attempt(
                        () -> RoutedFlow.of(flow, spec.tweaks(), spec.model(), spec.embeddingModel()),
                        routed -> {},
                        given)
                .missing());
    }

    /** The variable that a stall names, which is the first that the checks missed. */
    public static Optional<String> missingVariable(String reason, String message) {
        Matcher named = MISSING.matcher(message);
        return reason.equals("MissingVariable") && named.find() ? Optional.of(named.group(1)) : Optional.empty();
    }

    /** The checks stop at the first variable that is missing, so each round adds one. */
    private static Trial attempt(Supplier<RoutedFlow> routing, Consumer<Flow> runtimeCheck, Set<String> given) {
        Set<String> missing = new TreeSet<>();
        try {
            RoutedFlow routed = routing.get();
            runtimeCheck.accept(routed.flow());
            Set<String> variables = new HashSet<>(given);
            variables.addAll(AgentModel.ownVariables("tenant", "agent").keySet());
            while (true) {
                try {
                    PreparedFlow.of(routed, variables);
                    return new Trial(missing, null);
                } catch (InvalidSpecException e) {
                    String name = missingVariable(e.reason(), e.getMessage()).orElseThrow(() -> e);
                    if (!variables.add(name) || missing.size() == MAX_VARIABLES) {
                        throw e;
                    }
                    missing.add(name);
                }
            }
        } catch (InvalidSpecException e) {
            return new Trial(missing, e);
        }
    }

    private static boolean isRouted(Flow flow, @Nullable String model, @Nullable String embeddingModel) {
        try {
            return RoutedFlow.of(flow, Map.of(), model, embeddingModel).models().any();
        } catch (InvalidSpecException notRoutable) {
            return false;
        }
    }

    private static Need need(@Nullable String model, Trial without) {
        if (model == null) {
            return Need.UNUSED;
        }
        return without.failure() == null ? Need.OPTIONAL : Need.REQUIRED;
    }
}
