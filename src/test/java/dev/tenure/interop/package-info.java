/** Tests of the model router with real clients and programs: the client of OpenAI, llama.cpp and pgvector. */
@NullMarked
package dev.tenure.interop;

import org.jspecify.annotations.NullMarked;
