package io.flashline.rig;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.files.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.apache.commons.text.StringEscapeUtils;

/** An HTTP response. */
public record Answer(int status, String body, HttpHeaders headers) {
    static Answer to(HttpClient client, HttpRequest.Builder request) {
        try {
            HttpResponse<String> response =
                    client.send(request.timeout(Duration.ofMinutes(2)).build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), response.body(), response.headers());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public Answer expect(int wanted) {
        if (status != wanted) {
            throw new AssertionError("Expected " + wanted + ", got " + status + ": " + body);
        }
        return this;
    }

    public JsonNode json() {
        return Json.read(body, JsonNode.class);
    }

    /** As a reader sees it. */
    public String text() {
        return StringEscapeUtils.unescapeHtml4(body.replaceAll("<[^>]*>", " "))
                .replaceAll("\\s+", " ")
                .strip();
    }
}
