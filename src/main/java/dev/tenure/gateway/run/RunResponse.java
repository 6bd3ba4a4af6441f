package dev.tenure.gateway.run;

import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import io.vertx.core.Future;
import java.util.UUID;

/** Writes a run's answer in the caller's protocol. Text arrives JSON-escaped, and is written unchanged. */
public interface RunResponse {

    /** Makes the response of a run that has been admitted. */
    interface Factory {
        /** {@code scratch} is an empty buffer that counts against the tenant's memory, and that the run releases. */
        RunResponse create(UUID runId, Held scratch);
    }

    /** Takes the next piece of a model's reply. Throws an {@link ApiException} if there is no memory for it. */
    void token(Held text);

    /** Sends the tokens that have arrived together, in one write. */
    void flush();

    /** Called every few seconds, so that clients and proxies keep waiting. */
    void keepAlive();

    Future<Void> end(RunResult result);

    Future<Void> fail(ApiException error);
}
