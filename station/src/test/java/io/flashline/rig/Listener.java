package io.flashline.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP server on loopback that stands in for an MES. */
public final class Listener implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final ExecutorService threads = Executors.newCachedThreadPool();

    public interface Handler {
        /** If it does not reply, the connection is dropped. */
        void handle(HttpExchange exchange, String body) throws IOException;
    }

    public Listener(Handler handler) throws IOException {
        server.createContext("/", exchange -> {
            try (exchange) {
                handler.handle(exchange, new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            }
        });
        server.setExecutor(threads);
        server.start();
    }

    public static void reply(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, body.isEmpty() ? -1 : body.getBytes(UTF_8).length);
        exchange.getResponseBody().write(body.getBytes(UTF_8));
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
    }
}
