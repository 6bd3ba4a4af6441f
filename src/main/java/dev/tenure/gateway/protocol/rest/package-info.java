/** Tenure's own route for running an agent. */
@NullMarked
package dev.tenure.gateway.protocol.rest;

import org.jspecify.annotations.NullMarked;
