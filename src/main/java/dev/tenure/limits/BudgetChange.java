package dev.tenure.limits;

/**
 * A change to what this process holds of a budget, in millionths of the currency.
 *
 * @param spent a new total in the registry, or 0 if there is none
 */
public record BudgetChange(String id, long change, long spent) {}
