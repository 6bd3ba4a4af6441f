/** The routes under {@code /v1}, which OpenAI's clients can call. */
@NullMarked
package dev.tenure.gateway.protocol.openai;

import org.jspecify.annotations.NullMarked;
