/** Hashes passwords, and judges new ones. */
@NullMarked
package dev.tenure.identity.password;

import org.jspecify.annotations.NullMarked;
