package dev.tenure.gateway.auth;

import org.jspecify.annotations.Nullable;

/** A caller that may use models, and the active agent whose limits apply, if its key or its run has one. */
public record ModelCaller(Caller caller, @Nullable CachedAgent agent) {}
