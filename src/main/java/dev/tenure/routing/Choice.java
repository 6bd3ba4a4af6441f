package dev.tenure.routing;

/** A provider's place in the order in which a call tries them, with the reason for that place. */
public record Choice(Offer offer, Reason reason) {

    public enum Reason {
        /** It has the highest priority. */
        DEFAULT,
        /** It is free, and the default provider is not. */
        FREE,
        /** It is more than 20% cheaper than the default provider. */
        CHEAPER,
        FASTEST,
        /** It is tried if those before it fail or are full. */
        FALLBACK,
        /** It is cooling down or its score is too low, so it is tried only if no other is left. */
        UNHEALTHY,
        /** It is slower than {@code maxLatencyMs}, so it is tried only if no other is left. */
        SLOW
    }
}
