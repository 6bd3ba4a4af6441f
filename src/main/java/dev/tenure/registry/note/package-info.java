/** What the operator saw on resources, beyond what their rows mirror. */
@NullMarked
package dev.tenure.registry.note;

import org.jspecify.annotations.NullMarked;
