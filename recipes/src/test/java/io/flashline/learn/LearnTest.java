package io.flashline.learn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Comparison;
import io.flashline.catalog.FormFactor;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Json;
import io.flashline.files.Upload;
import io.flashline.files.internal.Checksums;
import io.flashline.health.Inspection;
import io.flashline.run.Cause;
import io.flashline.run.Outcome;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.NvmeSpec;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimDevice;
import io.flashline.sim.SimFirmware;
import io.flashline.sim.SimMmcCard;
import io.flashline.sim.SimNvme;
import io.flashline.sim.SimPlainDisk;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LearnTest {
    private static final String PART = "ACME-1";

    @TempDir
    Path folder;

    private Rig rig;
    private FormFactor formFactor;

    @BeforeEach
    void setUp() {
        rig = new Rig(folder);
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aSampleIsLeftAloneAndItsLikePass(Model family) throws IOException {
        SimCard sample = card(family, "Acme: \"#1\" *|{part}");
        save(learn(Map.of(), sample));
        assertThat(sample.touched()).isFalse();
        Run run = run(card(family, "Acme: \"#1\" *|{part}"), "production");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.card().revision()).isEqualTo("A");
        assertThat(learn(Map.of(), sample).addsNothing()).isTrue();
    }

    @Test
    void learnsThePreformatNamesOnlyWhereACardHasThem() {
        assertThat(learn(Map.of(), card(Model.F300, "Acme")).file().text())
                .contains(
                        "form-factor: cfast",
                        "preformat-file: \"sim_pf.hex\"",
                        "erase-methods: [security-enhanced, security, trim]");
        assertThat(learn(Map.of(), acme()).file().text())
                .contains("details: {}")
                .doesNotContain("vendor-words");
    }

    @Test
    void aChangedCardIsHeldUntouchedUntilItIsApproved() throws IOException {
        save(learn(Map.of(), acme()));
        SimCard changed = acme(Fault.OTHER_FIRMWARE, Fault.NO_CRC_ATTRIBUTE);
        Run held = Json.read(Json.write(run(changed, "production")), Run.class);
        assertThat(held.code()).isEqualTo("part-changed");
        assertThat(held.bin()).isEqualTo(Cause.Bin.HOLD);
        assertThat(changed.touched()).isFalse();
        assertThat(held.message())
                .startsWith("Firmware: expected SIM1.0, found SIM1.1. SMART attributes: expected 1, 5,");
        assertThat(held.card().comparison().lines()).contains(new Comparison.Line("Model", "Acme", "Acme", false));

        approve(held);
        assertThat(run(changed, "production").card().revision()).isEqualTo("B");
        assertThat(run(acme(), "production").card().revision()).isEqualTo("A");
        assertThat(new Approval(rig.site.catalog(), held.card().comparison()).file(""))
                .isEmpty();
        // Half of one revision and half of the other is neither.
        assertThat(run(acme(Fault.OTHER_FIRMWARE), "production").code()).isEqualTo("part-changed");
    }

    @Test
    void anotherModelOrExactSizeIsAChangeAndAnotherCapacityAWrongLabel() throws IOException {
        save(learn(Map.of(), acme()));
        assertThat(run(sized(Rig.SECTORS - 8), "production").code()).isEqualTo("part-changed");
        Run renamed = run(card(Model.MICRON, "Acme II"), "production");
        assertThat(renamed.code()).isEqualTo("part-changed");
        approve(renamed);
        assertThat(run(card(Model.MICRON, "Acme II"), "production").outcome()).isEqualTo(Outcome.PASS);

        Run half = run(sized(Rig.SECTORS / 2), "production");
        assertThat(half.code()).isEqualTo("wrong-part");
        assertThatThrownBy(() -> approve(half)).hasMessageContaining("not the card that its label names. Capacity");
        Run other = run(Rig.card(Model.MICRON), "production");
        assertThat(other.code()).isEqualTo("wrong-part");
        assertThatThrownBy(() -> approve(other)).hasMessageContaining("has this model as MICRON");
    }

    @Test
    void aWrongModelStringIsMendedAndTheOldOneStillPasses() throws IOException {
        rig.port.insert(card(Model.F300, "Other String"));
        approve(rig.run(rig.port, "F300", "production"));
        assertThat(rig.run(rig.port, "F300", "production").outcome()).isEqualTo(Outcome.PASS);
        assertThat(rig.run(Rig.card(Model.F300), "production").outcome()).isEqualTo(Outcome.PASS);
    }

    @Test
    void anAttributesMeaningBringsItsLimit() throws IOException {
        SimCard sample = card(Model.F300, "Acme");
        assertThat(learn(Map.of(), sample).openAttributes())
                .anyMatch(each -> each.id() == 229)
                .noneMatch(each -> each.id() == 12);
        assertThatThrownBy(() -> learn(Map.of(229, Meaning.LIFE_LEFT_RAW), sample))
                .hasMessageContaining("would be 8000 %");
        assertThatThrownBy(() -> learn(Map.of(7, Meaning.LIFE_LEFT), sample))
                .hasMessageContaining("has no attribute 7");
        LearnedPart learned = learn(Map.of(241, Meaning.WRITTEN_32MIB, 229, Meaning.LIFE_LEFT), sample);
        assertThat(Measurement.find(learned.readings(), "life-left")
                        .orElseThrow()
                        .source())
                .isEqualTo("layout part-acme-1, attribute 229");
        save(learned);
        assertThat(run(card(Model.F300, "Acme", Fault.HEAVILY_WRITTEN), "production")
                        .message())
                .startsWith("drive-writes is");
    }

    @Test
    void refusesBadSamplesAndKeepsUnlikeOnesApart() {
        assertThatThrownBy(() -> learn(Map.of(), card(Model.F300, "Acme", Fault.WORN)))
                .hasMessageContaining("health is bad");
        assertThatThrownBy(() -> learn(Map.of(), acme(Fault.SMART_OFF))).hasMessageContaining("SMART off");
        assertThatThrownBy(() -> learn(Map.of(), acme(Fault.BAD_CHECKSUM))).hasMessageContaining("no good sample");
        assertThatThrownBy(() -> learn(Map.of(), acme(), card(Model.MICRON, "B")))
                .hasMessageContaining("one model");
        assertThatThrownBy(() -> learn(Map.of(), acme(), sized(Rig.SECTORS / 2)))
                .hasMessageContaining("cannot be a ACME-1");
        assertThat(learn(Map.of(), acme(), acme(), acme(Fault.OTHER_FIRMWARE)).revisions())
                .extracting(each -> each.name() + " " + each.firmware())
                .containsExactly("A SIM1.0", "B SIM1.1");
    }

    @Test
    void capturesInAZipTeachWhatTheCardDoes() throws IOException {
        Sample card = sample(acme());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String prefix : List.of("one/", "Prüfling 2\\", "__MACOSX/one/._")) {
                for (var page : card.card().dump().sectors().entrySet()) {
                    zip.putNextEntry(new ZipEntry(prefix + page.getKey() + ".BIN"));
                    zip.write(page.getValue());
                }
            }
        }
        List<Sample> captures = captures("cards.ZIP", bytes.toByteArray());
        assertThat(captures).hasSize(2);
        assertThat(learn(Map.of(), captures).revisions())
                .isEqualTo(learn(Map.of(), List.of(card)).revisions());
        for (String name : List.of("a.zip", "a.txt", "identify.bin", "smart-data.bin")) {
            assertThatThrownBy(() -> captures(name, "text".getBytes(UTF_8)))
                    .as(name)
                    .isInstanceOf(BadInput.class);
        }
    }

    @Test
    void learnsACardOfEveryProtocol() throws IOException {
        SimNvme drive = new SimNvme(NvmeSpec.of("Acme", Rig.SERIAL, Rig.SECTORS * 512));
        rig.port.insert(drive);
        assertThat(learn(Map.of(), List.of(inSlot())).revisions().get(0).eraseMethods())
                .contains("nvme-format");
        List<SimDevice> cards = List.of(
                drive,
                new SimMmcCard(SimMmcCard.Variant.SD, "ACMES", 1, Rig.SECTORS),
                new SimMmcCard(SimMmcCard.Variant.EMMC, "ACMEMM", 2, Rig.SECTORS),
                new SimMmcCard(SimMmcCard.Variant.OLD_EMMC, "ACMEOL", 3, Rig.SECTORS));
        for (SimDevice card : cards) {
            rig = new Rig(Files.createTempDirectory(folder, ""));
            rig.port.insert(card);
            save(learn(Map.of(), List.of(inSlot())));
            Run run = rig.run(rig.port, PART, "production");
            assertThat(run)
                    .as(run.message())
                    .extracting("outcome", "card.revision")
                    .containsExactly(Outcome.PASS, "A");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"USB", "CARD_IN_READER"})
    void aPlainDiskIsLearnedOnlyAsWhatTheEngineerSaysItIs(FormFactor form) throws IOException {
        rig.port.insert(new SimPlainDisk("Acme", Rig.SECTORS));
        assertThatThrownBy(() -> learn(Map.of(), List.of(inSlot()))).hasMessageContaining("Try it in another adapter");
        formFactor = form;
        LearnedPart learned = learn(Map.of(), List.of(new Sample("The card in slot 1", inSlot().card())));
        assertThat(learned.file().text()).contains("Learned from the card in slot 1.");
        save(learned);
        assertThat(learn(Map.of(), List.of(inSlot())).revisions())
                .extracting("name")
                .containsExactly("A");
        Run run = rig.run(rig.port, PART, "production");
        assertThat(run).as(run.message()).extracting("outcome", "card.revision").containsExactly(Outcome.PASS, "A");
    }

    @Test
    void aFirmwareStepBringsACardToItsLearnedRevision() throws IOException {
        save(learn(Map.of(), acme(Fault.OTHER_FIRMWARE)));
        assertThat(run(acme(), "production").code()).isEqualTo("part-changed");
        Run updated = run(acme(), update("SIM1.1"));
        assertThat(updated.card())
                .as(updated.message())
                .extracting("firmware", "revision")
                .containsExactly("SIM1.1", "A");
        assertThat(updated.outcome()).isEqualTo(Outcome.PASS);
        assertThat(run(acme(Fault.NO_CRC_ATTRIBUTE), update("SIM1.1")).code()).isEqualTo("part-changed");
        assertThat(run(sized(Rig.SECTORS - 8), update("SIM1.1")).wrote()).isFalse();
    }

    @Test
    void aFirmwareStepTakesACardOnFromItsLearnedRevision() throws IOException {
        save(learn(Map.of(), acme()));
        SimCard card = acme();
        for (int i = 0; i < 2; i++) {
            Run run = run(card, update("SIM2.0"));
            assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
            assertThat(run.marks()).anyMatch(mark -> mark.startsWith("No revision has the recipe's firmware SIM2.0"));
        }
        assertThat(run(acme(Fault.OTHER_FIRMWARE), update("SIM2.0")))
                .extracting("code", "wrote")
                .containsExactly("part-changed", false);
    }

    private String update(String to) throws IOException {
        byte[] image = SimFirmware.image(to, 4096);
        Files.write(folder.resolve("new.bin"), image);
        return "[identify, validate, firmware: {file: new.bin, sha256: %s, from: ['SIM1.*'], to: %s}]"
                .formatted(HexFormat.of().formatHex(Digests.start("SHA-256").digest(image)), to);
    }

    @Test
    void anotherGeometryIsAnotherRevisionButNotForOneLearnedWithoutAny() throws IOException {
        LearnedPart learned = learn(Map.of(), card(Model.COMPACT_FLASH, "Acme"));
        save(learned);
        assertThat(run(card(Model.COMPACT_FLASH, "Acme", Fault.OTHER_GEOMETRY), "production")
                        .code())
                .isEqualTo("part-changed");

        for (Path file : new CatalogFolder(rig.site.data().catalog()).files()) {
            Files.deleteIfExists(Checksums.of(file));
            Files.writeString(
                    file, Files.readString(file).replaceAll("(?m)^ *geometry:.*\\n|geometry: \"[^\"]*\",? ?", ""));
        }
        rig.configure(List.of(), null);
        assertThat(run(card(Model.COMPACT_FLASH, "Acme", Fault.OTHER_GEOMETRY), "production")
                        .code())
                .isNull();
    }

    @Test
    void anSdCardWithoutANameIsLearnedByItsMakersIds() throws IOException {
        rig.port.insert(new SimMmcCard(SimMmcCard.Variant.SD, "     ", 7, Rig.SECTORS));
        save(learn(Map.of(), List.of(inSlot())));
        assertThat(rig.run(rig.port, PART, "production").code()).isNull();
    }

    private List<Sample> captures(String name, byte[] bytes) {
        return Captures.read(List.of(new Upload(name, bytes, folder)), rig.site.catalog());
    }

    private static SimCard acme(Fault... faults) {
        return card(Model.MICRON, "Acme", faults);
    }

    private static SimCard sized(long sectors) {
        return new SimCard(CardSpec.of(Model.MICRON, "Acme", Rig.SERIAL, sectors));
    }

    private static SimCard card(Model family, String model, Fault... faults) {
        return new SimCard(CardSpec.of(family, model, Rig.SERIAL, Rig.SECTORS, faults));
    }

    private Sample sample(SimCard card) {
        rig.port.insert(card);
        return inSlot();
    }

    private Sample inSlot() {
        try (Disk disk = rig.open()) {
            return new Sample("sample", Inspection.ofDisk(disk, rig.site.catalog()));
        }
    }

    private LearnedPart learn(Map<Integer, Meaning> meanings, SimCard... cards) {
        return learn(meanings, Stream.of(cards).map(this::sample).toList());
    }

    private LearnedPart learn(Map<Integer, Meaning> meanings, List<Sample> samples) {
        return Learner.learn(
                rig.site.data().catalog(),
                new Learner.Request("acme-1", null, null, formFactor, null, meanings),
                samples);
    }

    private void save(LearnedPart learned) throws IOException {
        add(learned.file());
    }

    private void approve(Run held) throws IOException {
        add(new Approval(rig.site.catalog(), held.card().comparison())
                .file("a\nb: c")
                .orElseThrow());
    }

    private void add(Upload file) throws IOException {
        new CatalogFolder(rig.site.data().catalog()).add(file);
        rig.configure(List.of(), null);
    }

    private Run run(SimCard card, String recipe) {
        rig.port.insert(card);
        return rig.run(rig.port, PART, recipe);
    }
}
