/** What users and service accounts may do in a tenant, as the API and the gateway read it for each caller. */
@NullMarked
package dev.tenure.registry.access;

import org.jspecify.annotations.NullMarked;
