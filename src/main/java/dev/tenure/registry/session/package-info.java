/** Users' sessions, their refresh tokens, and the public keys of access tokens. */
@NullMarked
package dev.tenure.registry.session;

import org.jspecify.annotations.NullMarked;
