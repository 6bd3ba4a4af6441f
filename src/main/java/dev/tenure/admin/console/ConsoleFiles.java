package dev.tenure.admin.console;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The files that the build has copied from {@code web/console/dist}. Each is read once, and then kept in memory. */
final class ConsoleFiles {
    static final String ASSETS = "assets/";
    static final String ICON = "favicon.svg";

    private static final String FOLDER = "console/";
    private static final Pattern ASSET = Pattern.compile(ASSETS + "[-\\w][-\\w.]{0,200}\\.\\w{1,10}");

    private final ClassLoader jar;
    private final Map<String, StaticFile> loaded = new ConcurrentHashMap<>();

    ConsoleFiles(ClassLoader jar) {
        this.jar = jar;
    }

    /** Empty if the jar was built without the console. */
    Optional<byte[]> index() {
        return read("index.html");
    }

    /** An asset or the icon. Unknown names are not remembered, so callers cannot fill the memory. */
    Future<Optional<StaticFile>> find(Vertx vertx, String name) {
        StaticFile known = loaded.get(name);
        if (known != null || !(name.equals(ICON) || ASSET.matcher(name).matches())) {
            return Future.succeededFuture(Optional.ofNullable(known));
        }
        return vertx.executeBlocking(() -> Optional.ofNullable(loaded.computeIfAbsent(
                name,
                absent -> read(name).map(bytes -> StaticFile.of(name, bytes)).orElse(null))));
    }

    private Optional<byte[]> read(String name) {
        try (InputStream in = jar.getResourceAsStream(FOLDER + name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
