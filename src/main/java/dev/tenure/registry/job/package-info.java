/** The schedule of the jobs, their results, and what they store about model providers. */
@NullMarked
package dev.tenure.registry.job;

import org.jspecify.annotations.NullMarked;
