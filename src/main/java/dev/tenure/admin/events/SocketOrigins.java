package dev.tenure.admin.events;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pages that may open a socket. Browsers do not apply CORS to WebSockets.
 *
 * @param publicUrl the API's address as browsers see it, which a proxy may have replaced in the Host header
 */
public record SocketOrigins(List<String> listed, @Nullable URI publicUrl) {
    boolean allows(@Nullable String origin, @Nullable String host) {
        if (origin == null || listed.contains("*")) {
            return true;
        }
        Stream<String> own = Stream.ofNullable(host).flatMap(name -> Stream.of("http://" + name, "https://" + name));
        Stream<String> published =
                Stream.ofNullable(publicUrl).map(url -> url.getScheme() + "://" + url.getRawAuthority());
        return Stream.concat(listed.stream(), Stream.concat(own, published))
                .map(SocketOrigins::withoutDefaultPort)
                .anyMatch(origin::equalsIgnoreCase);
    }

    private static String withoutDefaultPort(String origin) {
        return origin.replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
    }
}
