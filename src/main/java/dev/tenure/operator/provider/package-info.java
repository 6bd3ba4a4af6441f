/** The reconciler of ModelProviders. It never connects to a provider: only the gateway does. */
@NullMarked
package dev.tenure.operator.provider;

import org.jspecify.annotations.NullMarked;
