package dev.tenure.soak;

import java.util.EnumSet;
import java.util.List;

/**
 * All that a seed stands for.
 *
 * @param opening makes what there is to lose, and has converged before the first fault
 */
record Script(long seed, List<Step> opening, List<Step> steps) {
    static Script of(long seed) {
        return new Author(seed).whole();
    }

    /** With these outages only, in one round. */
    static Script brief(long seed, Part... parts) {
        return new Author(seed).ofRounds(List.of(EnumSet.copyOf(List.of(parts))));
    }

    /** What the names of a seed's tenants, agents and flows begin with. */
    static String prefix(long seed) {
        return "s" + seed + "-";
    }

    World start() {
        return play(World.EMPTY, opening);
    }

    World end() {
        return play(start(), steps);
    }

    long changes() {
        return steps.stream().filter(Step.Change.class::isInstance).count();
    }

    long faults(String kind) {
        return steps.stream()
                .filter(step -> step instanceof Step.Fault fault && fault.kind().equals(kind))
                .count();
    }

    private static World play(World from, List<Step> steps) {
        World world = from;
        for (Step step : steps) {
            world = world.after(step);
        }
        return world;
    }
}
