/** Connections to model providers, and their health. */
@NullMarked
package dev.tenure.gateway.provider;

import org.jspecify.annotations.NullMarked;
