package dev.tenure.plan;

import static dev.tenure.input.MessageText.quote;
import static java.util.Objects.requireNonNull;

import dev.tenure.crd.Tenancy;
import dev.tenure.input.Document;
import dev.tenure.input.Documents;
import dev.tenure.input.MessageText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The plans of an installation: the built-in ones, overridden and extended by its plan file. */
public final class PlanCatalogue {
    private static final int MAX_PLANS = 200;
    private static final ContainerResources NO_RESOURCES = new ContainerResources(Map.of(), Map.of());
    private static final Plan BLANK = new Plan(
            "",
            Tenancy.SHARED,
            false,
            new TenantLimits(null, null, null, null),
            MemberLimits.NONE,
            new AgentRates(0, 0),
            Map.of(),
            NO_RESOURCES,
            false,
            false,
            false,
            new RuntimePlan(null, NO_RESOURCES, "0", null, null, Map.of(), List.of(), false),
            Set.of());
    private static final PlanCatalogue BUILT_IN = readBuiltIn();

    private final Map<String, Plan> plans;

    private PlanCatalogue(Map<String, Plan> plans) {
        this.plans = plans;
    }

    public static PlanCatalogue builtIn() {
        return BUILT_IN;
    }

    /** Throws {@link dev.tenure.input.InputException} with file, line and cause. */
    public static PlanCatalogue load(Path file) {
        PlanCatalogue catalogue = BUILT_IN;
        for (Document document : Documents.read(file)) {
            catalogue = catalogue.overlaidWith(document, BUILT_IN.find("free").orElseThrow());
        }
        return catalogue;
    }

    public Optional<Plan> find(String name) {
        return Optional.ofNullable(plans.get(name));
    }

    /** The built-in plans first, then those of the plan file in its order. */
    public List<String> names() {
        return List.copyOf(plans.keySet());
    }

    private static PlanCatalogue readBuiltIn() {
        try (InputStream in = requireNonNull(PlanCatalogue.class.getResourceAsStream("plans.yaml"))) {
            PlanCatalogue catalogue = new PlanCatalogue(Map.of())
                    .overlaidWith(Documents.read("built-in plans", in).get(0), BLANK);
            catalogue.plans.replaceAll((name, plan) -> plan.asBuiltIn());
            return catalogue;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private PlanCatalogue overlaidWith(Document document, Plan startingPoint) {
        PlanFileValue entries =
                new PlanFileValue(document, "").allowing("plans").get("plans");
        if (entries.keys().size() > MAX_PLANS) {
            throw entries.error("more than " + MAX_PLANS + " plans");
        }
        Resolution resolution = new Resolution(entries, startingPoint);
        Map<String, Plan> result = new LinkedHashMap<>(plans);
        for (String name : entries.keys()) {
            PlanFileValue entry = entries.get(name);
            if (!KubernetesNames.isDnsLabel(name)) {
                throw entry.error("a plan's name is at most 63 lower-case letters, digits and hyphens");
            }
            if (!entry.get("remove").flag(false)) {
                result.put(name, resolution.resolve(name));
            } else if (entry.keys().size() > 1) {
                throw entry.error("a plan that is removed takes no other key");
            } else if (result.remove(name) == null) {
                throw entry.error("there is no such plan to remove; " + MessageText.suggestion(name, plans.keySet()));
            }
        }
        if (result.isEmpty()) {
            throw entries.error("no plan is left");
        }
        return new PlanCatalogue(result);
    }

    /** Follows {@code extends}, which may point at a plan further down the file. */
    private final class Resolution {
        private final PlanFileValue entries;
        private final Plan startingPoint;
        private final Map<String, Plan> resolved = new HashMap<>();
        private final List<String> trail = new ArrayList<>();

        Resolution(PlanFileValue entries, Plan startingPoint) {
            this.entries = entries;
            this.startingPoint = startingPoint;
        }

        Plan resolve(String name) {
            Plan plan = resolved.get(name);
            if (plan == null) {
                trail.add(name);
                plan = PlanOverlay.apply(name, baseOf(name), entries.get(name));
                trail.remove(name);
                resolved.put(name, plan);
            }
            return plan;
        }

        private Plan baseOf(String name) {
            PlanFileValue reference = entries.get(name).get("extends");
            if (reference.isAbsent()) {
                return plans.getOrDefault(name, startingPoint);
            }
            if (plans.containsKey(name)) {
                throw reference.error("only a new plan can extend another");
            }
            String parent = reference.text(KubernetesNames::isDnsLabel, "a plan's name");
            if (trail.contains(parent)) {
                throw reference.error("a cycle: " + String.join(" -> ", trail) + " -> " + parent);
            }
            if (!plans.containsKey(parent) && entries.get(parent).isAbsent()) {
                List<String> known = new ArrayList<>(plans.keySet());
                entries.keys().stream()
                        .filter(key -> !key.equals(name) && !plans.containsKey(key))
                        .forEach(known::add);
                throw reference.error("unknown plan " + quote(parent) + "; " + MessageText.suggestion(parent, known));
            }
            return resolve(parent);
        }
    }
}
