/** Accounts and their credentials: registration, login with a password, resets and the second factor. */
@NullMarked
package dev.tenure.identity.account;

import org.jspecify.annotations.NullMarked;
