/** OpenAI's requests, answers and errors as bytes, and the ways in which providers differ from them. */
@NullMarked
package dev.tenure.gateway.models.wire;

import org.jspecify.annotations.NullMarked;
