/** The work that the API role does in the background while sign-in is on. */
@NullMarked
package dev.tenure.identity.task;

import org.jspecify.annotations.NullMarked;
