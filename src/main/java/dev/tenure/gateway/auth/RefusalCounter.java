package dev.tenure.gateway.auth;

import dev.tenure.http.ApiException;
import org.jspecify.annotations.Nullable;

/** Counts the calls that the gateway refuses before a run or a model call starts. */
public interface RefusalCounter {
    /** The caller is null if its credential was not valid. */
    void count(@Nullable Caller caller, ApiException error);
}
