package io.flashline.run;

import static io.flashline.content.FileCards.sh;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.ata.Smart;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.run.CardContent.Kind;
import io.flashline.sat.AtaLink;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimMmcCard;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutgoingTest {
    private static final int BYTES = (int) Rig.SECTORS * 512;

    private Rig rig;
    private final Map<String, byte[]> images = new HashMap<>();

    @BeforeEach
    void rig(@TempDir(factory = FaultAtEveryCommandTest.InMemory.class) Path folder) throws IOException {
        rig = new Rig(folder);
        for (String name : List.of("a.img", "bb.img")) {
            images.put(name, new byte[name.length() << 16]);
            new Random(name.length()).nextBytes(images.get(name));
            Files.write(folder.resolve(name), images.get(name));
        }
        Site site = rig.site;
        rig.site = new Site(
                site.station(),
                site.data(),
                site.catalog(),
                site.password(),
                List.of(),
                null,
                Map.of(
                        "tool",
                        new Site.Command(List.of("touch", folder.resolve("ran").toString()), Duration.ofMinutes(1))),
                site.zone());
    }

    private void scribble(long offset, int bytes) {
        byte[] noise = new byte[bytes];
        new Random(offset).nextBytes(noise);
        rig.open().write(offset, ByteBuffer.wrap(noise));
    }

    /** The card loses data when it is told to test itself, which no step looks for. */
    private Port losing(Runnable loss) {
        return rig.tapped((request, real) -> {
            if (request != null && request.cdb().length == 16 && request.cdb()[4] == (byte) 0xD4) {
                loss.run();
            }
            return real.call();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            erase                                | 2000000 | The erased area differs
            erase: {methods: sanitize-crypto}    | 2000000 | The erased area differs
            erase, image: {file: a.img}          | 0       | The image differs in 1 of its samples, first at sector 0.
            erase, image: {file: a.img}          | 2000000 | The erased area differs
            """)
    void aCardThatLosesItsContentGetsNoBirthRecord(String steps, long near, String message) {
        rig.port.insert(Rig.card(Model.MICRON));
        String recipe = "[identify, validate, " + steps + ", self-test, baseline, birth-record]";
        assertThat(rig.run(losing(() -> {}), "MICRON", recipe).outcome()).isEqualTo(Outcome.PASS);
        Run run = rig.run(losing(() -> scribble(near / 512 * 512, 512)), "MICRON", recipe);
        assertThat(run.message()).contains(message);
        assertThat(run)
                .extracting(Run::outcome, Run::code, Run::contents)
                .containsExactly(Outcome.FAIL, "content-lost", null);
        assertThat(rig.provenance().contents()).isNull();
    }

    @Test
    void soDoesOneThatLosesAHostLog() {
        rig.port.insert(Rig.card(Model.MICRON));
        Port port = losing(() -> AtaLink.probe(rig.open()).orElseThrow().execute(Smart.writeLog(0x81, new byte[512])));
        assertThat(rig.run(port, "MICRON", "[identify, validate, host-log: {log: 81h, text: a}, self-test]")
                        .message())
                .isEqualTo("Log 81h has changed.");
    }

    /** The program leaves a file, and the card changes when that appears. */
    private Run withProgram(String options, Runnable change) {
        rig.port.insert(Rig.card(Model.F300));
        Port port = rig.changed((method, real) -> {
            if (Files.deleteIfExists(rig.folder.resolve("ran"))) {
                change.run();
            }
            return real.call();
        });
        return rig.run(
                port,
                "F300",
                "[identify, validate, erase, image: {file: a.img}, program: {name: tool" + options + "}]");
    }

    @Test
    void whatAProgramChangesIsAMarkUnlessTheRecipeSaysWhichItShouldBe() {
        Runnable change = () -> scribble(8192, 512);
        Run unsaid = withProgram("", change);
        assertThat(unsaid.marks()).singleElement().asString().contains("The program tool changed", "sector 16");
        assertThat(unsaid.contents())
                .map(CardContent::describe)
                .containsExactly(
                        "erased",
                        "the image a.img (changed afterwards by the program tool)",
                        "whatever the program tool may have written");
        assertThat(withProgram("", () -> {}).marks()).isEmpty();
        assertThat(withProgram(", writes: true", change))
                .matches(run -> run.provisioned() && run.marks().isEmpty());
        assertThat(withProgram(", writes: false", change).code()).isEqualTo("station-fault");
        assertThat(withProgram(", writes: false", () -> {}).contents())
                .map(CardContent::kind)
                .containsExactly(Kind.ERASED, Kind.IMAGE);
    }

    @Test
    void noProgramMayLeaveATableThatLinuxCannotRead() throws IOException {
        sh(rig, "rm a.img; truncate -s 1M a.img; printf 'label: gpt\\nfirst-lba: 34\\n64,64\\n' | sfdisk -q a.img");
        assertThat(withProgram(", writes: true", () -> scribble(1024, 512)).message())
                .contains("list of partitions is damaged");
    }

    @ParameterizedTest
    @ValueSource(longs = {1L << 21, 1L << 31})
    void theCheckReadsAsMuchOfAnyCard(long sectors) {
        rig.catalog(
                "z", "parts: [{number: MICRON, capacity-gb: " + sectors * 512 / 1e9 + ", sectors: " + sectors + "}]");
        Run run = rig.run(new SimCard(CardSpec.of(Model.MICRON, "MICRON", Rig.SERIAL, sectors)), "production");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(Measurement.find(run.steps().get(6).measurements(), "outgoing-check")
                        .orElseThrow()
                        .value())
                .isBetween(4L << 20, 5L << 20);
    }

    @Test
    void anOverwriteIsReadBackWhole() {
        rig.catalog("z", "parts: [{number: SD, capacity-gb: 0.1}]");

        rig.port.insert(new SimMmcCard(SimMmcCard.Variant.SD, "SD", 0xC0FFEE42, 200_704));
        assertThat(rig.run(rig.port, "SD", "production").erase())
                .extracting(Run.Erasure::method, Run.Erasure::verification, Run.Erasure::percentRead)
                .containsExactly("overwrite", Run.Verification.FULL, 100.0);
        rig.port.insert(new SimMmcCard(SimMmcCard.Variant.SD, "SD", 0xC0FFEE42, 200_704, Fault.UNREADABLE_SECTOR));
        assertThat(rig.run(rig.port, "SD", "production"))
                .extracting(Run::outcome, Run::code)
                .containsExactly(Outcome.FAIL, "media-error");
    }

    @ParameterizedTest
    @CsvSource({
        "production, OTHER_FIRMWARE, PASS",
        "production, LIES_ABOUT_ERASE, FAIL",
        "inspect, OTHER_FIRMWARE, PASS"
    })
    void theCardStandsByWhenItsVerdictIsShown(String recipe, Fault fault, Outcome outcome) {
        SimCard card = Rig.card(Model.F300, fault);
        Run run = rig.run(card, recipe);
        assertThat(run.outcome()).isEqualTo(outcome);
        assertThat(card.isStandingBy()).isTrue();
        assertThat(run.steps().get(run.steps().size() - 1).notes()).contains("The card was made ready for power-off.");
    }

    /** The card is judged byte by byte, after a power cut, and only from what the run says. */
    @Test
    void noRandomRecipePassesACardThatLacksWhatItsRunSays() {
        List<String> steps = List.of(
                "erase",
                "erase: {methods: overwrite}",
                "surface",
                "speed: {size-mib: 1, margin-percent: 99}",
                "self-test",
                "baseline",
                "image: {file: a.img}",
                "image: {file: bb.img}",
                "image: {file: bb.img, test: true}",
                "compare: {file: a.img}",
                "compare: {file: bb.img}",
                "host-log: {log: 81h, text: kept}",
                "burn-in: {count: 2, steps: [surface, erase]}",
                "burn-in: {count: 2, steps: [image: {file: bb.img}]}",
                "burn-in: {count: 1, steps: [image: {file: bb.img}, image: {file: a.img}]}");
        Random random = new Random(21);
        Map<String, Integer> seen = new TreeMap<>();
        for (int i = 0; i < 400; i++) {
            String text = random.ints(1 + random.nextInt(5), 0, steps.size())
                    .mapToObj(steps::get)
                    .collect(joining(", ", "[identify, validate, ", "]"));
            Recipe recipe;
            try {
                recipe = rig.recipe(text);
            } catch (BadInput refused) {
                seen.merge("refused", 1, Integer::sum);
                continue;
            }
            SimCard card = Rig.card(Model.MICRON);
            rig.port.insert(card);
            scribble(0, BYTES);
            long place = 512L * random.nextInt(random.nextBoolean() ? 600 : (int) Rig.SECTORS);
            Run run = rig.run(losing(() -> scribble(place, 512)), "MICRON", recipe, new Dial());
            seen.merge(requireNonNullElse(run.code(), "pass"), 1, Integer::sum);
            if (run.provisioned()) {
                rig.port.insert(card);
                assertHolds(run, text);
            }
        }
        assertThat(seen).containsKeys("refused", "content-lost");
        assertThat(seen.get("pass")).isGreaterThan(100);
    }

    private void assertHolds(Run run, String recipe) {
        ByteBuffer card = ByteBuffer.allocate(BYTES);
        rig.open().read(0, card);
        int covered = 0;
        for (CardContent content : run.contents()) {
            if (content.kind() == Kind.IMAGE) {
                covered = images.get(content.name()).length;
                assertThat(Arrays.mismatch(card.array(), images.get(content.name())))
                        .as(recipe)
                        .isGreaterThanOrEqualTo(covered);
            } else if (content.kind() == Kind.HOST_LOG) {
                assertThat(AtaLink.probe(rig.open()).orElseThrow().read(Smart.readLog(0x81, 1)))
                        .startsWith("kept".getBytes(UTF_8));
            }
        }
        assertThat(run.contents().stream().anyMatch(content -> content.kind() == Kind.ERASED))
                .as(recipe)
                .isEqualTo(run.erase() != null);
        if (run.erase() != null) {
            assertThat(card.slice(covered, BYTES - covered).mismatch(ByteBuffer.allocate(BYTES - covered)))
                    .as(recipe)
                    .isEqualTo(-1);
        }
    }
}
