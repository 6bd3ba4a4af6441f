/** The seeded fault test: random changes among random faults, and what must hold during and after them. */
@NullMarked
package dev.tenure.soak;

import org.jspecify.annotations.NullMarked;
