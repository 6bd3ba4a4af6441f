package dev.tenure.admin.console;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** A file that is the same for every caller, ready to be sent. */
record StaticFile(String type, String cacheControl, Buffer plain, Buffer gzipped) {
    private static final Pattern GZIP = Pattern.compile("(?i)(^|,) *gzip *(,|$|; *q=(1|0\\.\\d{0,2}[1-9]))");
    private static final Map<String, String> TYPES = Map.of(
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "json", "application/json",
            "svg", "image/svg+xml",
            "png", "image/png",
            "jpg", "image/jpeg",
            "webp", "image/webp",
            "woff", "font/woff",
            "woff2", "font/woff2");

    static StaticFile of(String name, byte[] content) {
        return new StaticFile(
                TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "application/octet-stream"),
                // An asset's name has a hash of its content.
                name.startsWith(ConsoleFiles.ASSETS) ? "public, max-age=31536000, immutable" : "public, max-age=3600",
                Buffer.buffer(content),
                gzip(content));
    }

    void send(RoutingContext context) {
        String accepted = requireNonNullElse(context.request().getHeader(HttpHeaders.ACCEPT_ENCODING), "");
        HttpServerResponse response = context.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, type)
                .putHeader(HttpHeaders.CACHE_CONTROL, cacheControl)
                .putHeader(HttpHeaders.VARY, "Accept-Encoding");
        if (gzipped.length() < plain.length() && GZIP.matcher(accepted).find()) {
            response.putHeader(HttpHeaders.CONTENT_ENCODING, "gzip").end(gzipped);
        } else {
            response.end(plain);
        }
    }

    private static Buffer gzip(byte[] content) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Buffer.buffer(bytes.toByteArray());
    }
}
