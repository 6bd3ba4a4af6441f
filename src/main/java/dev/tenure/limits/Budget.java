package dev.tenure.limits;

/**
 * One spend limit, and what a call wants to reserve of it. Amounts are in millionths of the currency.
 *
 * @param spent the registry's total, as the caller last read it
 */
public record Budget(String id, long limit, long spent, long amount) {}
