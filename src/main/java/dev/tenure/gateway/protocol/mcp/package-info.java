/** Agents as tools of the Model Context Protocol, over streamable HTTP and with no sessions. */
@NullMarked
package dev.tenure.gateway.protocol.mcp;

import org.jspecify.annotations.NullMarked;
