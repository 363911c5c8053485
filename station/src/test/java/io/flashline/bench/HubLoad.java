package io.flashline.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.Json;
import io.flashline.plant.Poll;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Postgres;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * 200 simulated stations that each poll every second and send runs as fast as the hub takes them, beside plain inserts of
 * the same documents into the same PostgreSQL.
 */
final class HubLoad {
    private static final int STATIONS = 200;

    /** As many as the hub's pool has. */
    private static final int CONNECTIONS = 20;

    private static final boolean TRIAL = Boolean.getBoolean("flashline.trial");
    private static final Duration WARM_UP = Duration.ofSeconds(TRIAL ? 60 : 120);
    private static final Duration ROUND = Duration.ofSeconds(TRIAL ? 8 : 20);

    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: (\\d+)");

    private final String[] parts;
    private final Map<Integer, Poll.Position> positions = new ConcurrentHashMap<>();
    private final LongAdder polls = new LongAdder();

    private HubLoad(MadeRuns made) {
        // Cut up once, so that making the documents takes little of the machine that the hub is on.
        parts = made.run("@", Outcome.PASS, Instant.now())
                .put("id", "@")
                .put("order", "LOAD")
                .put("station", "@")
                .toString()
                .split("@");
    }

    static void compare(Postgres postgres, Station hub, Web admin, MadeRuns made) throws SQLException {
        HubLoad load = new HubLoad(made);
        List<String> tokens = Stream.generate(() -> admin.newToken("forward", "follow"))
                .limit(STATIONS)
                .toList();
        hub.api()
                .send(
                        "POST",
                        "/work-orders",
                        Map.of("order", "LOAD", "part", "BE08TLJF5-3N000-D", "quantity", 10_000_000))
                .expect(201);
        try (Connection connection = DriverManager.getConnection(postgres.url());
                Statement sql = connection.createStatement()) {
            sql.execute("create table plain (id uuid primary key, document text not null)");
        }
        System.out.printf(
                "Documents of %d bytes, rounds of %d s%n",
                load.document(UUID.randomUUID(), 1).length(), ROUND.toSeconds());
        // Java compiles for about a minute of processor time, which is no part of a hub's day.
        long warmAt = System.nanoTime() + WARM_UP.toNanos();
        long sent = sum(STATIONS, station -> load.station(hub.port, tokens.get(station - 1), station, warmAt));
        for (int round = 1; round <= (TRIAL ? 2 : 3); round++) {
            load.polls.reset();
            long start = System.nanoTime();
            long runs = sum(
                    STATIONS,
                    station -> load.station(hub.port, tokens.get(station - 1), station, start + ROUND.toNanos()));
            long middle = System.nanoTime();
            long inserts = sum(CONNECTIONS, station -> load.inserter(postgres, station, middle + ROUND.toNanos()));
            double hubRate = runs * 1e9 / (middle - start);
            double plainRate = inserts * 1e9 / (System.nanoTime() - middle);
            System.out.printf(
                    "round %d: the hub takes %.0f runs and %.0f polls a second; plain inserts %.0f; ratio %.2f%n",
                    round, hubRate, load.polls.sum() * 1e9 / (middle - start), plainRate, hubRate / plainRate);
            sent += runs;
        }
        System.out.printf(
                "sent %d; the hub counts %s%n",
                sent, hub.api().get("/work-orders/LOAD").get("passed"));
    }

    private static long sum(int threads, IntFunction<Long> work) {
        return Wait.forAll(threads, work).stream().mapToLong(count -> count).sum();
    }

    private String document(UUID id, int station) {
        return parts[0] + id + parts[1] + "S" + Long.toUnsignedString(id.getLeastSignificantBits(), 36) + parts[2]
                + "station-" + station + parts[3];
    }

    /** Each insert is committed by itself, as each run is before its station hears so. */
    private long inserter(Postgres postgres, int station, long deadline) {
        try (Connection connection = DriverManager.getConnection(postgres.url());
                PreparedStatement insert = connection.prepareStatement("insert into plain values (?, ?)")) {
            long count = 0;
            for (; System.nanoTime() < deadline; count++) {
                UUID id = UUID.randomUUID();
                insert.setObject(1, id);
                insert.setString(2, document(id, station));
                insert.executeUpdate();
            }
            return count;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private long station(int port, String token, int station, long deadline) {
        Poll.Report report = new Poll.Report(
                "station-" + station,
                "%064x".formatted(station),
                "bench",
                true,
                Instant.now(),
                Map.of("running", 16),
                List.of("1"),
                "LOAD",
                0,
                Instant.now(),
                UUID.randomUUID(),
                List.of(),
                null,
                null,
                null);

        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setTcpNoDelay(true);
            InputStream in = new BufferedInputStream(socket.getInputStream());
            long count = 0;
            for (long pollAt = System.nanoTime(); System.nanoTime() < deadline; count++) {
                if (System.nanoTime() >= pollAt) {
                    String question =
                            Json.write(new Poll.Request(report, positions.getOrDefault(station, Poll.Position.START)));
                    positions.put(
                            station,
                            Json.read(post(socket, in, token, "/hub/poll", question, 200), Poll.News.class)
                                    .position());
                    polls.increment();
                    pollAt = Math.max(pollAt + 1_000_000_000, System.nanoTime());
                }
                post(socket, in, token, "/runs", document(UUID.randomUUID(), station), 201);
            }
            return count;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Java's own client would take more of the shared processors than the hub does. */
    private static String post(Socket socket, InputStream in, String token, String path, String json, int status)
            throws IOException {
        socket.getOutputStream()
                .write(("POST /api/v1" + path + " HTTP/1.1\r\nHost: hub\r\nAuthorization: Bearer " + token
                                + "\r\nContent-Type: application/json\r\nContent-Length: " + json.getBytes(UTF_8).length
                                + "\r\n\r\n" + json)
                        .getBytes(UTF_8));
        String head = readUntil(in, "\r\n\r\n");
        Matcher length = LENGTH.matcher(head);
        StringBuilder body = new StringBuilder();
        if (length.find()) {
            body.append(new String(in.readNBytes(Integer.parseInt(length.group(1))), UTF_8));
        } else {
            for (int size = -1; size != 0; readUntil(in, "\r\n")) {
                size = Integer.parseInt(readUntil(in, "\r\n").strip(), 16);
                body.append(new String(in.readNBytes(size), UTF_8));
            }
        }
        if (!head.startsWith("HTTP/1.1 " + status)) {
            throw new IOException(head + body);
        }
        return body.toString();
    }

    private static String readUntil(InputStream in, String end) throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.indexOf(end, text.length() - end.length()) < 0) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException(text.toString());
            }
            text.append((char) next);
        }
        return text.toString();
    }
}
