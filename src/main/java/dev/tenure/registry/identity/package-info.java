/** Linked identities, and the logins that they have begun. */
@NullMarked
package dev.tenure.registry.identity;

import org.jspecify.annotations.NullMarked;
