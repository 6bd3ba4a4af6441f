/** Which providers serve a tenant's models, and in which order. Pure functions, shared by all roles. */
@NullMarked
package dev.tenure.routing;

import org.jspecify.annotations.NullMarked;
