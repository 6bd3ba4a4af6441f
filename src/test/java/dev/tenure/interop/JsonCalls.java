package dev.tenure.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.Unchecked;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;

/** A caller with a key, whose calls must succeed. */
record JsonCalls(String baseUrl, String key) {
    private static final ObjectMapper JSON = new ObjectMapper();

    JsonNode post(String path, String body) {
        HttpResponse<String> response = HttpCalls.send(HttpCalls.request(baseUrl + path)
                .header("Authorization", "Bearer " + key)
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(body)));
        assertThat(response.statusCode())
                .as("the status of %s", response.body())
                .isEqualTo(200);
        return Unchecked.get(() -> JSON.readTree(response.body()));
    }

    JsonNode run(String agent, String input) {
        return post(
                "/agents/" + agent + "/run",
                JSON.createObjectNode().put("input", input).toString());
    }
}
