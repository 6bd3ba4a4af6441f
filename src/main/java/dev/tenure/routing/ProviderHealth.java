package dev.tenure.routing;

/**
 * How well a provider has been answering.
 *
 * @param score from 0, if its recent calls all failed, to 1
 * @param latencyMs its usual time to the first content, or 0 if that is not known yet
 */
public record ProviderHealth(double score, long latencyMs, boolean coolingDown) {
    /** A provider is assumed to work until it fails. */
    public static final ProviderHealth UNKNOWN = new ProviderHealth(1, 0, false);
}
