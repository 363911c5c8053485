package io.flashline.line.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.flashline.birth.StationKeys;
import io.flashline.catalog.CatalogFolder;
import io.flashline.core.records.Heads;
import io.flashline.core.setup.Setup;
import io.flashline.disk.Disk;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.health.Inspection;
import io.flashline.journal.DataFolder;
import io.flashline.learn.Learner;
import io.flashline.learn.Sample;
import io.flashline.pool.Pool;
import io.flashline.pool.Pools;
import io.flashline.recipe.Drafts;
import io.flashline.recipe.Library;
import io.flashline.recipe.Recipes;
import io.flashline.recipe.Versions;
import io.flashline.rig.SmallParts;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.flashline.run.Runner;
import io.flashline.run.Site;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each file of a data folder and its backup is damaged in turn. No unit passes that should not, and no row goes out twice. */
class DamageTest {
    private static final String RECIPE =
            "[identify, validate, baseline, host-log: {log: 81h, template: '{{macs.mac}}'}, birth-record]";

    enum Harm {
        ZEROED,
        END_ZEROED,
        CUT,
        ONE_BYTE,
        MISSING;

        void apply(Path file, Random random) throws IOException {
            byte[] bytes = Files.readAllBytes(file);
            int at = random.nextInt(Math.max(1, bytes.length));
            switch (this) {
                case ZEROED -> Arrays.fill(bytes, (byte) 0);
                case END_ZEROED -> Arrays.fill(bytes, Math.max(0, bytes.length - 200), bytes.length, (byte) 0);
                case CUT -> bytes = Arrays.copyOf(bytes, new String(bytes, ISO_8859_1).lastIndexOf('\n', at) + 1);
                case ONE_BYTE -> {
                    if (bytes.length > 0) {
                        bytes[at] ^= 1;
                    }
                }
                case MISSING -> {}
            }
            Files.write(file, bytes);
            if (this == MISSING) {
                Files.delete(file);
            }
        }
    }

    @TempDir
    static Path folder;

    private static Path whole;

    @BeforeAll
    static void makeAStation() throws IOException {
        whole = folder.resolve("whole");
        Files.writeString(Files.createDirectories(whole.resolve("recipes")).resolve("own.yaml"), RECIPE);
        Files.writeString(whole.resolve("station.yaml"), "rules: {retests: 1}\n");
        Setup setup = setup(whole);
        setup.data().claim(true);
        setup.change(page -> page.with("backup", Map.of("every", "1h")), next -> {});
        new Pools(setup.data())
                .add(
                        "macs",
                        List.of(new Pool.Column("mac", false, false)),
                        IntStream.range(0, 9)
                                .mapToObj(row -> List.of("mac" + row))
                                .toList(),
                        row -> "");
        try (Disk sample = open(card("SAMPLE"))) {
            new CatalogFolder(setup.data().catalog())
                    .add(Learner.learn(
                                    setup.data().catalog(),
                                    new Learner.Request("ACME", null, null, null, null, Map.of()),
                                    List.of(new Sample(
                                            "sample",
                                            Inspection.ofDisk(
                                                    sample, setup.site().catalog()))))
                            .file());
        }
        new Library(setup.data()).add("note.txt", null, null, out -> out.write("for the customer".getBytes(UTF_8)));
        Drafts drafts = new Drafts(setup.site());
        drafts.release("kiosk", "[identify, validate]", "sam", "", release -> {});
        drafts.release(
                "kiosk",
                RECIPE.replace("baseline,", "baseline, host-log: {log: 82h, file: note.txt},"),
                "sam",
                "",
                release -> {});
        new Versions(setup.data())
                .withdraw(drafts.release("kiosk", "[identify, validate, erase]", "sam", "", release -> {}));
        List.of("UNIT-A", "UNIT-B")
                .forEach(
                        serial -> assertThat(run(whole, card(serial)).message()).isEqualTo("Every step passed."));
        new Backup(setup.backupFolder()).make(setup, false);
        Heads.in(whole).sign(setup.data());
    }

    static Stream<Arguments> cases() throws IOException {
        return Folders.files(whole, file -> !file.toString().endsWith("lock")).stream()
                .map(file -> whole.relativize(file).toString())
                .sorted()
                .flatMap(file -> Stream.of(Harm.values())
                        // What people keep may be changed or deleted on purpose.
                        .filter(harm -> harm == Harm.ZEROED || !file.matches("(backup/)?(recipes/own|station)\\.yaml"))
                        .map(harm -> Arguments.of(file, harm)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void itWorksAsBeforeOrStopsAndARestoreMendsIt(String file, Harm harm) throws IOException {
        Path data = Files.createTempDirectory(folder, "case");
        FileUtils.copyDirectory(whole.toFile(), data.toFile());
        harm.apply(data.resolve(file), new Random(file.hashCode()));

        orClearStop(() -> assertThat(
                        run(data, card("CHANGED", Fault.OTHER_FIRMWARE)).outcome())
                .isNotEqualTo(Outcome.PASS));
        orClearStop(() -> requireRight(data, run(data, card("UNIT-C")), "C"));
        orClearStop(() -> new Backup(data.resolve("backup")).make(setup(data), false));
        if (file.equals("format") || (file.startsWith("journal/") && harm != Harm.ONE_BYTE)) {
            return;
        }
        orClearStop(() -> {
            Restore.mendConfiguration(data.resolve("station.yaml"), data.resolve("backup"));
            new Restore(new Backup(data.resolve("backup")), new DataFolder(data)).run(done -> List.of());
        });

        if (!file.startsWith("backup/pools") && !file.startsWith("pools/")) {
            assertThat(run(data, card("UNIT-D")).outcome()).isEqualTo(Outcome.PASS);
        }
        requireRight(data, run(data, card("UNIT-D")), "D");
    }

    @Test
    void aPoolWithOneBadByteIsMendedAndGoesOn() throws IOException {
        Path data = Files.createTempDirectory(folder, "case");
        FileUtils.copyDirectory(whole.toFile(), data.toFile());
        Harm.ONE_BYTE.apply(data.resolve("pools/macs/journal/journal.log"), new Random(78));
        assertThatThrownBy(() -> run(data, card("UNIT-C"))).hasMessageContaining("The pool macs is stopped");

        assertThat(new Restore(new Backup(data.resolve("backup")), new DataFolder(data))
                        .run(done -> List.of())
                        .whole())
                .isTrue();

        assertThat(run(data, card("UNIT-C")).poolRows().get(0).row()).isEqualTo(3);
        assertThat(new StationRecords(setup(data)).faults()).isEmpty();
    }

    @Test
    void theBackupKeepsEarlierVersionsAndTheHeadThatShowsARewrite() throws IOException {
        Path data = Files.createTempDirectory(folder, "case");
        FileUtils.copyDirectory(whole.toFile(), data.toFile());
        Files.writeString(data.resolve("recipes/own.yaml"), "[identify]");
        new Backup(data.resolve("backup")).make(setup(data), false);
        assertThat(Folders.list(data.resolve("backup/earlier/recipes"), ".*"))
                .map(Files::readString)
                .containsExactly(RECIPE);

        Folders.deleteTree(data.resolve("journal"));
        Files.delete(data.resolve("heads"));
        run(data, card("FORGED"));
        assertThat(new StationRecords(setup(data)).faults())
                .singleElement()
                .asString()
                .contains("rewritten or shortened", "the backup");
    }

    @Test
    void aJournalThatWasRolledBackIsNoUnbrokenOne() throws IOException {
        Path data = Files.createTempDirectory(folder, "case");
        FileUtils.copyDirectory(whole.toFile(), data.toFile());
        run(data, card("UNIT-C"));
        Heads.in(data).sign(new DataFolder(data));
        FileUtils.copyDirectory(
                whole.resolve("journal").toFile(), data.resolve("journal").toFile());
        assertThat(new Restore(new Backup(data.resolve("backup")), new DataFolder(data))
                        .run(done -> List.of())
                        .unbroken())
                .isFalse();
    }

    private static void requireRight(Path data, Run run, String serial) {
        if (run.outcome() == Outcome.PASS) {
            assertThat(run.recipe().name()).isEqualTo("kiosk@2");
            assertThat(run.poolRows().get(0).row()).as("the row of " + serial).isGreaterThan(2);
            assertThat(run.birthRecord().key()).isEqualTo(new StationKeys(new DataFolder(whole)).publicKey());
        }
    }

    private static void orClearStop(ThrowableAssert.ThrowingCallable work) {
        Throwable thrown = catchThrowable(work);
        if (thrown != null && !(thrown instanceof BadInput)) {
            throw new AssertionError(thrown);
        }
    }

    private static Setup setup(Path data) {
        return Setup.find(Setup.Mode.DEMO, null, data);
    }

    private static SimPort card(String serial, Fault... faults) {
        SimPort port = new SimPort("1");
        port.insert(new SimCard(CardSpec.of(Model.MICRON, "Acme", serial, SmallParts.SECTORS, faults)));
        return port;
    }

    private static Disk open(SimPort port) {
        return port.open(port.look().orElseThrow(), Port.Access.LOOK);
    }

    private static Run run(Path data, SimPort port) {
        Site site = setup(data).site();
        return Runner.run(
                site,
                new Job(
                        Recipes.of(site).named("kiosk"),
                        site.catalog().require("ACME"),
                        port,
                        port.look().orElseThrow(),
                        "1",
                        Job.Ticket.NONE,
                        Job.Gate.OPEN),
                new Dial());
    }
}
