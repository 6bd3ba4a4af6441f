/** The rows of model providers, and the results of their health checks. */
@NullMarked
package dev.tenure.registry.model;

import org.jspecify.annotations.NullMarked;
