/** The checks of model providers, routing and agents' models that the CRDs' schemas cannot make. */
@NullMarked
package dev.tenure.routing.check;

import org.jspecify.annotations.NullMarked;
