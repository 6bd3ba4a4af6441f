/** The model router: admits a call, tries its providers in order, relays the answer and counts it. */
@NullMarked
package dev.tenure.gateway.models;

import org.jspecify.annotations.NullMarked;
