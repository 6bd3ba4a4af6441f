/** Live events, over a WebSocket on the admin API's port. */
@NullMarked
package dev.tenure.admin.events;

import org.jspecify.annotations.NullMarked;
