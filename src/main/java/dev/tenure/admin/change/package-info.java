/** The admin API's writes: their rules, and the way from intent to resource to row. */
@NullMarked
package dev.tenure.admin.change;

import org.jspecify.annotations.NullMarked;
