/** Who a caller is, and which tenants it reaches. */
@NullMarked
package dev.tenure.admin.access;

import org.jspecify.annotations.NullMarked;
