package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.Unchecked;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;

/** What the admin API or the gateway has answered. A body that is not JSON is a text node. */
record ApiResponse(int status, HttpHeaders headers, JsonNode body) {
    private static final ObjectMapper JSON = new ObjectMapper();

    static ApiResponse to(HttpRequest.Builder request) {
        HttpResponse<String> response = HttpCalls.send(request);
        boolean isExport = response.headers()
                .firstValue("Content-Type")
                .filter(type -> !type.startsWith("application/json;") && !type.equals("application/json"))
                .isPresent();
        return new ApiResponse(
                response.statusCode(),
                response.headers(),
                isExport ? TextNode.valueOf(response.body()) : parse(response.body()));
    }

    static JsonNode parse(String json) {
        return Unchecked.get(() -> JSON.readTree(json));
    }

    ApiResponse is(int expected) {
        assertThat(status).as("the status of %s", body).isEqualTo(expected);
        return this;
    }

    ApiResponse is(int expected, String code) {
        assertThat(status + " " + text("/code"))
                .as("the status and code of %s", body)
                .isEqualTo(expected + " " + code);
        return this;
    }

    ApiResponse isInvalid(String field) {
        assertThat(is(400, "VALIDATION_ERROR").text("/details/field"))
                .as("the field in %s", body)
                .isEqualTo(field);
        assertThat(text("/details/reason")).isNotBlank();
        return this;
    }

    void isForbidden() {
        is(403, "FORBIDDEN");
    }

    String text(String pointer) {
        return body.at(pointer).asText();
    }

    /** One field of each entry of a page. */
    List<String> each(String field) {
        return is(200).body
                .required("data")
                .valueStream()
                .map(entry -> entry.path(field).asText())
                .toList();
    }

    @Override
    public String toString() {
        return status + " " + body;
    }
}
