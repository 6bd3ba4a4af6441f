package dev.tenure.local.service;

import static dev.tenure.local.process.LoopbackAddresses.LOOPBACK;

import dev.tenure.local.process.LoopbackAddresses.Port;
import dev.tenure.local.process.StackEnvironment;
import dev.tenure.local.process.Unchecked;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Real PostgreSQL, with a database {@code tenure} that is owned by a role {@code tenure}, which is no superuser. */
public final class Postgres implements AutoCloseable {
    private static final String ROLE = "tenure";
    private static final String DATABASE = "tenure";
    private static final String SUPERUSER = "postgres";

    private final Path data;
    private final Path log;
    private final int port;
    private final String password;
    private final String url;
    private final Process reaper;
    private @Nullable EmbeddedPostgres server;

    public Postgres(StackEnvironment environment, Port which) {
        String name = which.name().toLowerCase(Locale.ROOT).replace('_', '-');
        this.data = environment.folder(name);
        this.log = environment.log(name).file();
        this.port = environment.addresses().port(which);
        this.password = environment.credentials().token("postgres");
        this.url = url(environment, which);
        // pg_ctl detaches the server. This shell stops it when its standard input closes, as when this JVM is killed.
        this.reaper = Unchecked.get(
                () -> new ProcessBuilder("/bin/sh", "-c", "read -r _; kill -INT $(head -n 1 postmaster.pid)")
                        .directory(data.toFile())
                        .start());
        start();
        jdbi(SUPERUSER, "postgres").useHandle(sql -> {
            if (sql.select("SELECT 1 FROM pg_database WHERE datname = ?", DATABASE)
                    .mapTo(int.class)
                    .findOne()
                    .isEmpty()) {
                sql.execute("CREATE ROLE " + ROLE + " LOGIN PASSWORD '" + password + "'");
                sql.execute("CREATE DATABASE " + DATABASE + " OWNER " + ROLE);
            }
        });
    }

    /** The URL that Tenure connects with. */
    public String url() {
        return url;
    }

    /** The same URL, for a caller that needs it before the server starts. */
    public static String url(StackEnvironment environment, Port which) {
        return "postgresql://%s:%s@%s:%d/%s"
                .formatted(
                        ROLE,
                        environment.credentials().token("postgres"),
                        LOOPBACK,
                        environment.addresses().port(which),
                        DATABASE);
    }

    public void empty() {
        asApplication().useHandle(sql -> sql.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public"));
    }

    /** A URL for {@code psql} that sees every row. */
    public String superuserUrl() {
        return "postgresql://%s@%s:%d/%s".formatted(SUPERUSER, LOOPBACK, port, DATABASE);
    }

    /** SQL as Tenure's role, under row-level security. */
    public Jdbi asApplication() {
        return jdbi(ROLE, DATABASE);
    }

    /** SQL that sees and may change every row. */
    public Jdbi asSuperuser() {
        return jdbi(SUPERUSER, DATABASE);
    }

    /** A number that grows with each transaction that writes or locks a row, even one that is rolled back. */
    public long writeMark() {
        return asSuperuser()
                .withHandle(sql -> sql.select("SELECT pg_snapshot_xmax(pg_current_snapshot())::text::bigint")
                        .mapTo(long.class)
                        .one());
    }

    /** Puts off the scheduled jobs for an hour, so that no run moves the write mark. False while one is still running. */
    public boolean postponeJobs() {
        return asSuperuser().withHandle(sql -> {
            int postponed = sql.execute(
                    "UPDATE scheduled_job SET execution_time = now() + interval '1 hour', version = version + 1 WHERE NOT picked");
            return postponed
                    == sql.select("SELECT count(*) FROM scheduled_job")
                            .mapTo(int.class)
                            .one();
        });
    }

    /** Starts it on the same port and data as before, unless it runs. */
    public synchronized void start() {
        if (server != null) {
            return;
        }
        server = Unchecked.get(() -> DatabasePrograms.postgres()
                .setPort(port)
                .setDataDirectory(data)
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
                .setServerConfig("listen_addresses", LOOPBACK)
                // Autovacuum runs ANALYZE, which would move the write mark.
                .setServerConfig("autovacuum", "off")
                .setOutputRedirector(Redirect.appendTo(log.toFile()))
                .setErrorRedirector(Redirect.appendTo(log.toFile()))
                .setPGStartupWait(Duration.ofMinutes(2))
                .start());
    }

    /** Ends it and cuts its connections. The data stays. */
    public synchronized void stop() {
        if (server != null) {
            Unchecked.run(server::close);
            server = null;
        }
    }

    private Jdbi jdbi(String user, String database) {
        return Jdbi.create("jdbc:postgresql://%s:%d/%s".formatted(LOOPBACK, port, database), user, password);
    }

    @Override
    public void close() {
        stop();
        reaper.destroy();
    }
}
