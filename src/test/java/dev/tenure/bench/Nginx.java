package dev.tenure.bench;

import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.LogFile;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.process.Unchecked;
import java.nio.file.Path;

/** nginx in its two roles: the stand-in for LangFlow or for a model, and the proxy that the gateway is measured against. */
final class Nginx {
    private Nginx() {}

    /** Answers every request with the same bytes. */
    static LoadTarget upstream(Path home, int workers, String reply) {
        Unchecked.write(home.resolve("reply"), reply);
        // A file is served only to a GET, which is what error_page turns the POST into.
        return start(home, workers, "access_log off; open_file_cache max=8;", """
                location / { error_page 404 =200 /reply; return 404; }
                location = /reply { root .; default_type text/event-stream; }
                """);
    }

    /** A model provider with two base URLs: {@code /plain} always gives one body, and {@code /streamed} one stream. */
    static LoadTarget model(Path home, int workers, String body, String stream) {
        Unchecked.write(home.resolve("body"), body);
        Unchecked.write(home.resolve("stream"), stream);
        return start(home, workers, "access_log off; open_file_cache max=8;", """
            location = /plain/chat/completions { error_page 404 =200 /body; return 404; }
            location = /streamed/chat/completions { error_page 404 =200 /stream; return 404; }
            location = /body { root .; default_type application/json; }
            location = /stream { root .; default_type text/event-stream; }
            """);
    }

    static LoadTarget proxy(Path home, int workers, LoadTarget upstream) {
        String pool = """
                access_log access.log;
                upstream runtime { server %s:%d; keepalive 256; keepalive_requests 100000000; }
                """.formatted(LoadTarget.HOST, upstream.port());
        return start(home, workers, pool, """
                location / {
                  proxy_pass http://runtime;
                  proxy_http_version 1.1;
                  proxy_set_header Connection "";
                  proxy_buffer_size 32k;
                  proxy_buffers 8 32k;
                }
                """);
    }

    private static LoadTarget start(Path home, int workers, String http, String locations) {
        int port = LoopbackAddresses.freePort();
        // Under root the workers would otherwise run as nobody, who may be unable to read the checkout.
        String user = System.getProperty("user.name").equals("root") ? "user root;" : "";
        Path settings = Unchecked.write(
                home.resolve("nginx.conf"), """
                daemon off; pid nginx.pid; error_log stderr; worker_processes %d; %s
                events { worker_connections 1024; }
                http {
                  client_body_temp_path tmp; proxy_temp_path tmp;
                  fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
                  keepalive_requests 100000000;
                  %s
                  server { listen %s:%d reuseport; %s }
                }
                """.formatted(workers, user, http, LoadTarget.HOST, port, locations));
        var builder = new ProcessBuilder("nginx", "-p", home + "/", "-c", settings.toString());
        return LoadTarget.start(
                builder, port, new LogFile(home.resolve("error.log")), () -> HttpCalls.accepts(LoadTarget.HOST, port));
    }
}
