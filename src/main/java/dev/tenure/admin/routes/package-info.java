/** The admin API's operations, and the shapes of their answers. */
@NullMarked
package dev.tenure.admin.routes;

import org.jspecify.annotations.NullMarked;
