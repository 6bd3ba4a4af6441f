/** Writes mail, and sends it from the outbox. */
@NullMarked
package dev.tenure.identity.mail;

import org.jspecify.annotations.NullMarked;
