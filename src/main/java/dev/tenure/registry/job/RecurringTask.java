package dev.tenure.registry.job;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * Work that is repeated while there is some. It must be safe to repeat, because a run whose replica dies begins again on
 * another.
 *
 * @param pause the time from the end of one run to the start of the next
 */
public record RecurringTask(String name, Duration pause, BooleanSupplier hasWork, Runnable work) {}
