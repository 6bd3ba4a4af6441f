/** The steps by which a tenant gets a new owner. */
@NullMarked
package dev.tenure.identity.transfer;

import org.jspecify.annotations.NullMarked;
