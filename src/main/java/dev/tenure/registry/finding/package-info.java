/** The findings of the security audit, and the counts of refusals that it reads. */
@NullMarked
package dev.tenure.registry.finding;

import org.jspecify.annotations.NullMarked;
