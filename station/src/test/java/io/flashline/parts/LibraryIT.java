package io.flashline.parts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.files.Json;
import io.flashline.rig.Api;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.Station;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uploads as curl makes them, to a station whose heap is smaller than the file. */
class LibraryIT {
    private static final String CHUNKED = "Transfer-Encoding: chunked";

    @TempDir
    static Path folder;

    private static Station demo;
    private static Path image;

    @BeforeAll
    static void start() throws IOException {
        Needs.tools("curl", "sha256sum");
        image = folder.resolve("image");
        try (RandomAccessFile sparse = new RandomAccessFile(image.toFile(), "rw")) {
            sparse.seek(200 << 20);
            sparse.writeUTF("the end");
        }
        demo = new Station(folder.resolve("data"), "", "demo", "--no-history");
        demo.environment.put("FLASHLINE_JAVA_OPTIONS", "-Xmx160m -XX:MaxDirectMemorySize=32m");
        demo.start();
    }

    @AfterAll
    static void stop() {
        demo.close();
    }

    private static String curl(String token, String path, Object... arguments) {
        return Command.must(
                "curl",
                Stream.concat(
                                Stream.of("-sS", "-H", "Authorization: Bearer " + token, demo.url() + "/api/v1" + path),
                                Stream.of(arguments))
                        .toArray());
    }

    @Test
    void aFileLargerThanTheHeapIsStreamedInAndOut() throws IOException {
        String sha256 = Command.must("sha256sum", image).substring(0, 64);
        JsonNode kept = Json.read(curl("demo", "/files/kit%2Fa%20b.img", "-T", image), JsonNode.class);
        assertThat(kept.path("sha256").asText()).as(kept.toString()).isEqualTo(sha256);
        assertThat(demo.api().get("/files/kit%2Fa%20b.img")).isEqualTo(kept);
        Path copy = folder.resolve("copy");
        curl("demo", "/files/kit%2Fa%20b.img/content", "-o", copy);
        assertThat(Files.mismatch(image, copy)).isEqualTo(-1);
        assertThat(demo.as("supervisor").get("/library").text()).contains("kit/a b.img 209.7 MB " + sha256);
        assertThat(demo.as("supervisor").get("/audit").text()).contains("token:demo file added kit/a b.img");
        demo.api().send("DELETE", "/files/kit%2Fa%20b.img", "").expect(204);
        assertThat(demo.api().get("/files")).isEmpty();
    }

    @Test
    void everyOtherRequestKeepsItsLimitAndEveryUploadNeedsItsScope() {
        assertThat(curl("demo", "/work-orders/1", "-T", image)).contains("413");
        assertThat(curl("demo", "/files/x", "-X", "PUT", "-F", "file=@" + image))
                .contains("413");
        assertThat(curl("wrong", "/files/x", "-T", image)).contains("401");
        String reader = demo.as("admin").newToken("read", "orders", "slots");
        assertThat(curl(reader, "/files/x", "-T", image)).contains("403");
        new Api(demo.url(), reader).send("GET", "/files/x/content", "").expect(403);
        assertThat(curl("demo", "/files/..%2Fx", "-T", image)).contains("must begin with a letter");
        assertThat(curl("demo", "/files/x", "-T", "/dev/null")).contains("is empty");
    }

    @Test
    void anUploadStopsShortOfTheReserveWhetherItsLengthIsKnownOrNot() throws IOException {
        Needs.that(System.getProperty("user.name").equals("root"), "mounting a small disk needs root");
        Path library = Files.createDirectories(demo.data.resolve("library"));
        Command.must("mount", "-t", "tmpfs", "-o", "size=170m", "tmpfs", library);
        try {
            assertThat(curl("demo", "/files/x", "-T", image)).contains("409", "no room", "170 MiB free");
            assertThat(curl("demo", "/files/x", "-T", image, "-H", CHUNKED)).contains("409", "no room");
            assertThat(library.resolve(".arriving")).isEmptyDirectory();
        } finally {
            Command.must("umount", library);
        }
    }
}
