package dev.tenure.identity.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.util.Resource;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Sends the OIDC library's requests. Its own client limits neither an answer's size nor its total time. */
final class ProviderHttp {
    static final int MAX_BYTES = 256 * 1024;

    private final HttpClient client;
    private final Duration timeout;

    ProviderHttp(Duration timeout) {
        this.client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(timeout)
                .build();
        this.timeout = timeout;
    }

    Resource get(URL url) throws IOException {
        HTTPResponse response = send(new HTTPRequest(HTTPRequest.Method.GET, url));
        if (response.getStatusCode() != HTTPResponse.SC_OK) {
            throw new IOException(url + " answered " + response.getStatusCode());
        }
        return new Resource(response.getBody(), response.getHeaderValue("Content-Type"));
    }

    /** Follows no redirect. */
    HTTPResponse send(HTTPRequest request) throws IOException {
        HttpRequest.Builder builder = HttpRequest.newBuilder(request.getURI())
                .header("Accept", "application/json")
                .method(
                        request.getMethod().name(),
                        request.getBody() == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(request.getBody()));
        request.getHeaderMap().forEach((name, values) -> values.forEach(value -> builder.header(name, value)));

        var body = new ByteArrayOutputStream();
        var tooLarge = new CompletableFuture<HttpResponse<Void>>();
        CompletableFuture<HttpResponse<Void>> exchange = client.sendAsync(
                builder.build(),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(chunk -> chunk.ifPresent(bytes -> {
                    if (body.size() + bytes.length > MAX_BYTES) {
                        tooLarge.completeExceptionally(new IOException("the answer has over " + MAX_BYTES + " bytes"));
                    } else {
                        body.writeBytes(bytes);
                    }
                })));
        try {
            CompletableFuture.anyOf(tooLarge, exchange).get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            HttpResponse<Void> answer = (tooLarge.isDone() ? tooLarge : exchange).get();
            var response = new HTTPResponse(answer.statusCode());
            answer.headers().firstValue("Content-Type").ifPresent(type -> response.setHeader("Content-Type", type));
            response.setBody(body.toString(UTF_8));
            return response;
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException(request.getURI() + ": " + Objects.requireNonNullElse(e.getCause(), e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        } finally {
            exchange.cancel(true);
        }
    }
}
