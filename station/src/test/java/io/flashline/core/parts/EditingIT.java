package io.flashline.core.parts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.files.Json;
import io.flashline.rig.Answer;
import io.flashline.rig.Api;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Web;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library and the recipes, through the API. Uploads are curl's, and larger than the station's heap. */
@Slow
class EditingIT {
    private static final String PART = "BE08TLJF5-3N000-D";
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
    void anImageIsJudgedAsItArrives(@TempDir Path made) {
        Needs.tools("sfdisk", "mkfs.fat");
        Command.must("bash", "-ec", """
                PATH=$PATH:/usr/sbin; cd "$0"; truncate -s 3M a; echo 2048, | sfdisk -q a; mkfs.fat --offset 2048 a 2048
                gzip <a >whole; head -c 2M a >cut
                """, made);
        assertThat(Json.read(curl("demo", "/files/whole.gz", "-T", made.resolve("whole")), JsonNode.class)
                        .at("/image/partitions/0/holds")
                        .asText())
                .isEqualTo("FAT");
        assertThat(curl("demo", "/files/cut.img", "-T", made.resolve("cut"))).contains("It is cut short");
        assertThat(demo.api().get("/files/cut.img").at("/image/problems")).hasSize(1);
        assertThat(demo.as("supervisor").get("/library").text()).contains("mbr; 1: FAT, 2.0 MiB", "Not a whole image.");
        JsonNode draft = demo.api()
                .send("PUT", "/drafts/cut", Map.of("text", "[identify, validate, image: {file: cut.img}]"))
                .json();
        assertThat(draft.get("problem").asText()).contains("cut short");
        assertThat(Command.flashline("check", made.resolve("whole"), "--data", made)
                        .out())
                .contains("mbr; 1: FAT, 2.0 MiB");
        assertThat(Command.flashline("check", made.resolve("cut"), "--data", made)
                        .err())
                .contains("cut short");
        Stream.of("/drafts/cut", "/files/cut.img", "/files/whole.gz")
                .forEach(path -> demo.api().send("DELETE", path, "").expect(204));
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
        assertThat(demo.api().get("/files").findValuesAsText("name")).doesNotContain("kit/a b.img");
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

    private static Answer release(String name, String text) {
        String hash = demo.api()
                .send("PUT", "/drafts/" + name, Map.of("text", text))
                .expect(200)
                .json()
                .get("hash")
                .asText();
        return demo.api().send("POST", "/drafts/" + name + "/release", Map.of("hash", hash, "note", "<b>why"));
    }

    private static Answer order(String number, String recipe) {
        return demo.api()
                .send(
                        "PUT",
                        "/work-orders/" + number,
                        Map.of("order", number, "part", PART, "quantity", 5, "recipe", recipe));
    }

    private static String recipeOfRun(String order, int slot) {
        demo.api().insert(slot, "cfast", "PIN" + slot, 0);
        assertThat(demo.api().run(slot, Map.of("order", order))).isEqualTo("PASS");
        return demo.api().verdict(slot).at("/recipe/name").asText();
    }

    @Test
    void anOrderRunsOnlyWhatWasReleasedAndKeepsItsPin() {
        Api api = demo.api();
        String first = "- identify\n- validate\n- host-log: {log: 81h, text: one}\n";
        JsonNode wrong = api.send("PUT", "/drafts/kiosk", Map.of("text", first + "- image: {file: /etc/hostname}"))
                .expect(200)
                .json();
        assertThat(wrong.get("line").asInt()).isEqualTo(4);
        assertThat(wrong.get("problem").asText()).contains("outside the library");
        api.send("POST", "/drafts/kiosk/release", Map.of("hash", wrong.get("hash")))
                .expect(400);
        api.send("POST", "/drafts/kiosk/release", Map.of("hash", "stale")).expect(409);
        order("EARLY", "kiosk").expect(400);
        order("EARLY", "kiosk@draft").expect(400);

        release("kiosk", first).expect(201);
        order("PINNED", "kiosk@1").expect(201);
        order("NEWEST", "kiosk").expect(201);
        release("kiosk", first.replace("one", "two")).expect(201);
        api.send("PUT", "/drafts/kiosk", Map.of("text", "nonsense")).expect(200);
        assertThat(recipeOfRun("PINNED", 1)).isEqualTo("kiosk@1");
        assertThat(recipeOfRun("NEWEST", 2)).isEqualTo("kiosk@2");
        assertThat(demo.as("supervisor").get("/audit").text())
                .containsPattern("token:demo recipe released kiosk@2, SHA-256 \\w{64}\\. <b>why"
                        + " - 3: - host-log: \\{log: 81h, text: one} \\+ 3: - host-log: \\{log: 81h, text: two} 20");

        assertThat(api.send("DELETE", "/recipes/kiosk/versions/1", "")
                        .expect(409)
                        .body())
                .contains("PINNED");
        api.send("POST", "/work-orders/PINNED/close", "").expect(200);
        api.send("DELETE", "/recipes/kiosk/versions/1", "").expect(204);
        assertThat(api.send("DELETE", "/recipes/kiosk/versions/2", "")
                        .expect(409)
                        .body())
                .contains("NEWEST");
        assertThat(api.get("/recipes/kiosk/versions").findValuesAsText("withdrawn"))
                .containsExactly("false", "true");
        demo.as("operator").post("/drafts/kiosk/release", "text", first).expect(403);
    }

    @Test
    void aTriedCardIsNoUnitUntilItIsProvisionedAndAUnitIsNotTriedOn() {
        Api api = demo.api();
        api.send(
                        "PUT",
                        "/drafts/mine",
                        Map.of("text", api.get("/recipes/production").get("text")))
                .expect(200);
        Map<String, String> trial = Map.of("slot", "3", "part", api.insert(3, "cfast", "TRIED1", 0));
        new Api(demo.url(), demo.as("admin").newToken("recipes"))
                .send("POST", "/drafts/mine/try", trial)
                .expect(403);
        JsonNode yield = api.get("/yield");
        api.send("POST", "/drafts/mine/try", trial).expect(202);
        JsonNode run = api.verdict(3);
        assertThat(Stream.of("/outcome", "/kind", "/bin", "/recipe/name", "/birthRecord")
                        .map(field -> run.at(field).asText()))
                .containsExactly("PASS", "TOOL", "HOLD", "mine@draft", "null");
        assertThat(api.get("/yield").findValues("units")).isNotEmpty().isEqualTo(yield.findValues("units"));
        assertThat(demo.as("operator").get("/labels/" + run.get("id").asText()).status())
                .isBetween(400, 409);

        assertThat(api.run(3, Map.of("part", PART))).isEqualTo("PASS");
        String label = "/labels/" + api.verdict(3).get("id").asText();
        api.send("POST", "/drafts/mine/try", trial).expect(409);
        api.pull(3);
        api.insert(3, "cfast", "TRIED1", 0);
        api.send("POST", "/drafts/mine/try", trial).expect(202);
        assertThat(api.verdict(3).get("code").asText()).isEqualTo("already-passed");
        demo.as("operator").get(label).expect(200);
    }

    @Test
    void aPartIsLearnedAndAChangedCardApproved() {
        Api api = demo.api();
        String part = api.insert(4, "unknown", "LEARN1", 0);
        api.get("/slots/4");
        String path = "/parts/" + part + "/learn";
        List<String> slots = List.of("4");
        JsonNode shown =
                api.send("POST", path, Map.of("slots", slots)).expect(200).json();
        api.send("POST", path, Map.of("slots", slots, "save", "another")).expect(409);
        api.send("GET", "/parts/" + part, "").expect(404);
        api.send("POST", path, Map.of("slots", slots, "save", shown.get("hash")))
                .expect(200);

        assertThat(api.provision(5, "unknown-changed", "LEARN2")).isEqualTo("part-changed");
        api.send("POST", "/runs/" + api.verdict(5).get("id").asText() + "/approve", Map.of("reason", "Notice 7"))
                .expect(204);
        assertThat(api.run(5, Map.of("part", part))).isEqualTo("PASS");
    }

    @Test
    void onlyAnAdminTeachesSlotsAndNeverInTheDemo() {
        demo.as("supervisor").post("/slots/teach", "slot", "9").expect(403);
        demo.as("admin").post("/slots/teach", "slot", "9").expect(409);
    }

    @Test
    void theManualsExamplesRun() throws IOException {
        String script = Web.find("(?s)```sh\n(.*?)```", Files.readString(Command.ROOT.resolve("docs/editing.md")));
        assertThat(Command.must(
                        "env", "-C", folder, "bash", "-ec", script.replace("http://127.0.0.1:8080", demo.url())))
                .contains("\"id\":\"acme@1\"");
        demo.api().get("/parts/ACME-8");
        assertThat(demo.api().send("DELETE", "/files/asset.txt", "").expect(409).body())
                .contains("acme@1");
    }
}
