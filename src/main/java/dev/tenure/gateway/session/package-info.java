/** Reads and erases the chat history that an agent's runtime keeps for a session. */
@NullMarked
package dev.tenure.gateway.session;

import org.jspecify.annotations.NullMarked;
