package io.flashline.rig;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.files.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** /api/v1 with a token. Every answer is held against /q/openapi, except in the benchmarks, which time them. */
public record Api(String url, String token) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A body that is not text is written as JSON. */
    public Answer send(String method, String path, Object body) {
        URI address = URI.create(url + "/api/v1" + path);
        Answer answer = Answer.to(
                CLIENT,
                HttpRequest.newBuilder(address)
                        .header("Authorization", "Bearer " + token)
                        .header("Content-Type", "application/json")
                        .method(
                                method,
                                HttpRequest.BodyPublishers.ofString(
                                        body instanceof String text ? text : Json.write(body))));
        if (!Boolean.getBoolean("flashline.bench")) {
            String type = answer.headers().firstValue("Content-Type").orElse("");
            Description.of(url).check(method, address, answer.status(), type, answer.body());
        }
        return answer;
    }

    public JsonNode get(String path) {
        return send("GET", path, "").expect(200).json();
    }

    /** Puts a card into a slot of the demo, and returns its label's part number. */
    public String insert(int slot, String sample, String serial, int eraseSeconds) {
        return send(
                        "PUT",
                        "/slots/" + slot + "/simulated-card",
                        Map.of("sample", sample, "serial", serial, "eraseSeconds", eraseSeconds))
                .expect(200)
                .json()
                .get("partNumber")
                .asText();
    }

    public void pull(int slot) {
        send("DELETE", "/slots/" + slot + "/simulated-card", "").expect(204);
    }

    public Answer start(int slot, Map<String, ?> request) {
        return send("POST", "/slots/" + slot + "/start", request);
    }

    /** Waits for the slot's run, and returns its document. */
    public JsonNode verdict(int slot) {
        Wait.until(
                "slot " + slot + " has ended",
                () -> !get("/slots/" + slot).get("state").asText().equals("RUNNING"));
        JsonNode status = get("/slots/" + slot);
        if (!status.hasNonNull("lastRun")) {
            throw new AssertionError("No run: " + status);
        }
        return get("/runs/" + status.at("/lastRun/id").asText());
    }

    /** The run's code, or PASS. */
    public String run(int slot, Map<String, ?> request) {
        start(slot, request).expect(202);
        return verdict(slot).get("code").asText("PASS");
    }

    public String provision(int slot, String sample, String serial) {
        return run(slot, Map.of("part", insert(slot, sample, serial, 0)));
    }

    public void awaitActivity(int slot, String activity) {
        Wait.until(
                "slot " + slot + " is at " + activity,
                () -> get("/slots/" + slot).at("/progress/activity").asText().equals(activity));
    }

    public <T> List<T> runs(Function<JsonNode, T> part) {
        List<T> all = new ArrayList<>();
        for (JsonNode page = get("/runs"); !page.get("runs").isEmpty(); page = get("/runs?after=" + page.get("next"))) {
            page.get("runs").forEach(run -> all.add(part.apply(run)));
        }
        return all;
    }

    public List<String> runIds() {
        return runs(run -> run.get("id").asText());
    }
}
