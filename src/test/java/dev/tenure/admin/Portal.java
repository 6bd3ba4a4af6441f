package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.admin.routes.Routes;
import dev.tenure.local.Http;
import dev.tenure.local.Replica;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.HashMap;
import java.util.Map;

/** A client of the admin API. Bodies may use single quotes, and every answer is checked against the contract. */
record Portal(String url, Map<String, String> headers) {
    Portal with(String header, String value) {
        var more = new HashMap<>(headers);
        more.put(header, value);
        return new Portal(url, more);
    }

    Portal bearing(String secret) {
        return with("Authorization", "Bearer " + secret);
    }

    Portal actingAs(String tenant) {
        return with("X-Act-As-Tenant", tenant);
    }

    Portal at(Replica replica) {
        return new Portal(replica.url(), headers);
    }

    Answer get(String path) {
        return send("GET", path, "");
    }

    Answer post(String path, String body) {
        return send("POST", path, body);
    }

    Answer patch(String path) {
        return patch(path, "");
    }

    Answer patch(String path, String body) {
        return send("PATCH", path, body);
    }

    Answer delete(String path) {
        return send("DELETE", path, "");
    }

    Answer send(String method, String path, String body) {
        HttpRequest.Builder request = Http.request(url + Routes.BASE + path)
                .header("Content-Type", "application/json")
                .method(method, BodyPublishers.ofString(body.replace('\'', '"')));
        headers.forEach(request::header);
        Answer answer = Answer.to(request);
        Document.SERVED.check(method, path, answer);
        assertThat(answer.headers().map())
                .containsKeys(
                        "X-Request-Id",
                        "X-Content-Type-Options",
                        "X-Frame-Options",
                        "Content-Security-Policy",
                        "Strict-Transport-Security");
        return answer;
    }
}
