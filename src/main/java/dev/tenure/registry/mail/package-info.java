/** The mail that waits to be sent. */
@NullMarked
package dev.tenure.registry.mail;

import org.jspecify.annotations.NullMarked;
