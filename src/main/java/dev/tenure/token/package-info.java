/** Verifies the JWTs of an identity provider, for the admin API and the gateway alike. */
@NullMarked
package dev.tenure.token;

import org.jspecify.annotations.NullMarked;
