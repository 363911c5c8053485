package io.flashline.mes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One request, with a limit on all of its time and on how much of the answer is kept. */
public final class Http {
    private static final int MOST_BYTES = 64 << 10;
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public record Answer(int status, HttpHeaders headers, String body) {
        boolean ok() {
            return status / 100 == 2;
        }

        String describe() {
            String text = body.replaceAll("[\\s\\p{Cc}]+", " ").strip();
            return ("HTTP " + status + " " + text.substring(0, Math.min(300, text.length()))).strip();
        }
    }

    private Http() {}

    static HttpRequest.Builder post(URI url, String json) {
        return HttpRequest.newBuilder(url)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json));
    }

    static URI below(URI base, String path) {
        return URI.create(base.toString().replaceFirst("/+$", "") + path);
    }

    /** The exception's message is fit to show. */
    public static Answer send(HttpRequest.Builder request, @Nullable String token, Duration timeout)
            throws IOException {
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> exchange = CLIENT.sendAsync(
                request.build(),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                        chunk -> chunk.filter(bytes -> body.size() < MOST_BYTES).ifPresent(body::writeBytes)));
        try {
            HttpResponse<Void> response = exchange.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(response.statusCode(), response.headers(), body.toString(UTF_8));
        } catch (TimeoutException | InterruptedException e) {
            exchange.cancel(true);
            throw new IOException("no answer within " + timeout.toMillis() + " ms", e);
        } catch (ExecutionException e) {
            Throwable cause = requireNonNull(e.getCause());
            throw new IOException(
                    cause instanceof ConnectException
                            ? "cannot connect"
                            : "the connection failed (" + cause.getMessage() + ")",
                    e);
        }
    }
}
