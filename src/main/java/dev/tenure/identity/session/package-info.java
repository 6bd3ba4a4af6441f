/** What follows a proven login: the choice of a tenant, sessions, and their tokens. */
@NullMarked
package dev.tenure.identity.session;

import org.jspecify.annotations.NullMarked;
