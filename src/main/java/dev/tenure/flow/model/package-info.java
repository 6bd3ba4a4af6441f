/** Rewrites a flow so that its model nodes use the model router, or an agent's own API keys and base URLs. */
@NullMarked
package dev.tenure.flow.model;

import org.jspecify.annotations.NullMarked;
