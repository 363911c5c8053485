package io.flashline.core.mes;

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
import java.nio.file.Path;
import java.security.cert.CertPathBuilderException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request, with a limit on all of its time and on how much of the answer is kept. */
public final class Http {
    private static final int MOST_BYTES = 64 << 10;

    private final HttpClient client;
    private final Duration timeout;
    private final int mostBytes;

    public record Answer(int status, HttpHeaders headers, String body) {
        public boolean ok() {
            return status / 100 == 2;
        }

        /** A 4xx, unless it only asks for patience. */
        public boolean refuses() {
            return status / 100 == 4 && status != 408 && status != 429;
        }

        public String describe() {
            String text = body.replaceAll("[\\s\\p{Cc}]+", " ").strip();
            return ("HTTP " + status + " " + text.substring(0, Math.min(300, text.length()))).strip();
        }
    }

    /** It trusts the certificates in {@code ca} beside the system's. */
    public Http(@Nullable Path ca, Duration timeout) {
        this(ca, timeout, MOST_BYTES);
    }

    public Http(@Nullable Path ca, Duration timeout, int mostBytes) {
        this.mostBytes = mostBytes;
        HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
        this.client = (ca == null ? builder : builder.sslContext(Trust.withSystem(ca))).build();
        this.timeout = timeout;
    }

    public static HttpRequest.Builder post(URI url, String json) {
        return HttpRequest.newBuilder(url)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json));
    }

    /** The path goes before the address's query. */
    public static URI below(URI base, String path) {
        return URI.create(base.getScheme() + "://" + base.getRawAuthority()
                + base.getRawPath().replaceFirst("/+$", "") + path
                + (base.getRawQuery() == null ? "" : "?" + base.getRawQuery()));
    }

    /** The exception's message is fit to show. */
    public Answer send(HttpRequest.Builder request, @Nullable String token) throws IOException {
        return send(request, token, timeout);
    }

    public Answer send(HttpRequest.Builder request, @Nullable String token, Duration limit) throws IOException {
        if (token != null) {
            request.setHeader("Authorization", "Bearer " + token);
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> exchange = client.sendAsync(
                request.build(),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                        chunk -> chunk.filter(bytes -> body.size() < mostBytes).ifPresent(body::writeBytes)));
        try {
            HttpResponse<Void> response = exchange.get(limit.toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(response.statusCode(), response.headers(), body.toString(UTF_8));
        } catch (TimeoutException | InterruptedException e) {
            exchange.cancel(true);
            throw new IOException("no answer within " + limit.toMillis() + " ms", e);
        } catch (ExecutionException e) {
            throw new IOException(describe(requireNonNull(e.getCause())), e);
        }
    }

    private static String describe(Throwable cause) {
        if (Stream.iterate(cause, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .anyMatch(CertPathBuilderException.class::isInstance)) {
            return "its certificate is from no CA that this station trusts. Name the plant's CA as \"ca\"";
        }
        return cause instanceof ConnectException
                ? "cannot connect"
                : "the connection failed (" + cause.getMessage() + ")";
    }
}
