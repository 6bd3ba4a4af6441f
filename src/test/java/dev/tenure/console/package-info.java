/** The console in a real browser, and the packed SDK, against the stack. */
@NullMarked
package dev.tenure.console;

import org.jspecify.annotations.NullMarked;
