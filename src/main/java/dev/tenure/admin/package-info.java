/** The admin API's role: from a request to its route, and the contract that it is checked against. */
@NullMarked
package dev.tenure.admin;

import org.jspecify.annotations.NullMarked;
