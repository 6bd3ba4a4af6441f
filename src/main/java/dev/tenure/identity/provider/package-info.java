/** Signing in with an identity provider or a wallet, and linking them to an account. */
@NullMarked
package dev.tenure.identity.provider;

import org.jspecify.annotations.NullMarked;
