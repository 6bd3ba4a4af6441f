/** Serves the console's files from the jar. Its source is in {@code web/console}. */
@NullMarked
package dev.tenure.admin.console;

import org.jspecify.annotations.NullMarked;
