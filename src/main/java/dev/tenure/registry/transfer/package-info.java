/** Transfers of ownership. */
@NullMarked
package dev.tenure.registry.transfer;

import org.jspecify.annotations.NullMarked;
