package io.flashline.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pages, as htmx asks for them: with cookies and the CSRF token. */
public final class Web {
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();

    private final String url;
    private final String csrf;

    public Web(String url) {
        this.url = url;
        this.csrf = find("X-CSRF-TOKEN\": \"([^\"]+)", get("/sign-in").body());
    }

    public static String find(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(pattern + " is not in " + text))
                .group(1);
    }

    public Web signIn(String name, String password) {
        post("/sign-in", "name", name, "password", password).expect(204);
        return this;
    }

    public HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + path));
    }

    public Answer send(HttpRequest.Builder request) {
        return Answer.to(client, request);
    }

    public Answer get(String path) {
        return send(request(path));
    }

    /** {@code fields} are names and values in turn. */
    public Answer post(String path, String... fields) {
        return post(
                path,
                "application/x-www-form-urlencoded",
                IntStream.range(0, fields.length / 2)
                        .mapToObj(i -> fields[2 * i] + "=" + URLEncoder.encode(fields[2 * i + 1], UTF_8))
                        .collect(joining("&"))
                        .getBytes(UTF_8));
    }

    public Answer upload(String path, String name, byte[] file, boolean confirm) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(("--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + name + "\"\r\n\r\n")
                .getBytes(UTF_8));
        body.writeBytes(file);
        body.writeBytes(
                ("\r\n--cut\r\nContent-Disposition: form-data; name=\"confirm\"\r\n\r\n" + confirm + "\r\n--cut--\r\n")
                        .getBytes(UTF_8));
        return post(path, "multipart/form-data; boundary=cut", body.toByteArray());
    }

    /** The lines that the line's screen is sent, from now on. */
    public Stream<String> events() throws IOException, InterruptedException {
        return client.send(request("/line/events").build(), HttpResponse.BodyHandlers.ofLines())
                .body();
    }

    public Answer scan(String text) {
        return post("/line/scan", "text", text);
    }

    public String newToken(String... scopes) {
        String[] fields = Stream.concat(
                        Stream.of("name", "test"), Stream.of(scopes).flatMap(scope -> Stream.of("scopes", scope)))
                .toArray(String[]::new);
        return find("(fl_\\w+)", post("/users/tokens", fields).expect(200).body());
    }

    private Answer post(String path, String type, byte[] body) {
        return send(request(path)
                .headers("X-CSRF-TOKEN", csrf, "HX-Request", "true", "Content-Type", type)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }
}
