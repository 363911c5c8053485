package io.flashline.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Measurement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The registers of real cards belong to their sources, so they lie outside. */
class SdAndEmmcPagesTest {
    private static final Path CAPTURES = Path.of(System.getProperty("other-media", "../../shared/other-media"));
    private static final Catalog CATALOG = Catalog.load(Path.of("no-such-folder"));

    @Test
    void realSdCardsDecodeToTheirKnownValues() throws IOException {
        assumeTrue(Files.isDirectory(CAPTURES), "the captures of real cards are not beside this checkout");
        List<String> rows = Files.readAllLines(CAPTURES.resolve("sd-sdio-host.csv"));
        assertThat(rows).hasSize(4);
        for (String row : rows.subList(1, rows.size())) {
            String[] cell = row.split(",", -1);
            Inspection card = inspect(Map.of("sd-cid", hex(cell[1]), "sd-csd", hex(cell[2])));
            int revision = Integer.parseInt(cell[8]);

            assertThat(card.details())
                    .containsEntry("maker-id", "%02Xh".formatted(Integer.parseInt(cell[5])))
                    .containsEntry("oem-id", cell[6])
                    .containsEntry("made", cell[11] + "-0" + cell[10]);
            assertThat(card.model()).isEqualTo(cell[7]);
            assertThat(card.firmware()).isEqualTo(revision / 16 + "." + revision % 16);
            assertThat(Long.parseLong(card.serial(), 16)).isEqualTo(Long.parseLong(cell[9]));
            assertThat(card.sectors()).isEqualTo(Long.parseLong(cell[12]));
            assertThat(card.capabilities()).containsExactly("discard", "removable");
            assertThat(card.problems()).isEmpty();
        }
    }

    @Test
    void aRealEmmcDecodesToItsKnownValues() throws IOException {
        assumeTrue(Files.isDirectory(CAPTURES), "the captures of real cards are not beside this checkout");
        Inspection card = inspect(
                Map.of("emmc-ext-csd", Files.readAllBytes(CAPTURES.resolve("emmc-sandisk-da4064-ext-csd.bin"))));

        assertThat(card.details()).containsEntry("ext-csd-revision", "8");
        assertThat(card.sectors()).isEqualTo(122_142_720);
        assertThat(card.health()).isEqualTo(Health.Status.GOOD);
        assertThat(card.readings())
                .map(reading -> reading.name() + " " + reading.amount())
                .containsExactlyInAnyOrder("pre-eol 1", "life-time-a 1", "life-time-b 1", "life-left 100 %");
        assertThat(card.problems()).containsExactly("The page emmc-cid is missing.", "The page emmc-csd is missing.");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 10, GOOD",
        "1, 11, BAD",
        "2, 1, BAD",
        "3, 1, BAD",
        "0, 0, UNKNOWN",
        "4, 1, UNKNOWN",
        "1, 255, UNKNOWN"
    })
    void anEmmcIsGoodOnlyByValuesThatTheStandardDefines(int preEol, int life, Health.Status status) {
        byte[] page = new byte[512];
        page[192] = 8;
        page[267] = (byte) preEol;
        page[269] = (byte) life;
        assertThat(inspect(Map.of("emmc-ext-csd", page)).health()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "sd-sandisk, 8, 01, life-left, 99",
        "sd-sandisk, 8, 6e, life-left, 0",
        "sd-swissbit, 80, 63, life-left, 99",
        "sd-transcend, 70, 64, life-left, 100",
        "sd-adata, 70, 32, life-left, 50",
        "sd-micron, 8, 0a, life-left, 90",
        "sd-innodisk, 44, 00000102, average-erases, 258",
        "sd-apacer, 96, 270f, life-left, 99",
        "sd-apacer, 98, 0102000000000001, average-erases, 65794",
        "sd-apacer, 112, 00001388, power-ons, 5000",
        "sd-apacer, 214, 1e0a, grown-bad-blocks, 40",
        "sd-transcend, 26, 28, grown-bad-blocks, 40",
        "sd-transcend, 76, 1388, power-ons, 5000",
        "sd-adata, 44, 00000102, average-erases, 258",
        "sd-adata, 76, 00001388, power-ons, 5000",
        "sd-sandisk, 24, 001388, power-ons, 5000"
    })
    void eachMakersPageGivesItsWear(
            String layout, int offset, String bytes, String name, long value, @TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("card.yaml"),
                "parts: [{number: CARD1, family: sd, capacity-gb: 8, smart-layout: " + layout + "}]");
        byte[] page = new byte[512];
        System.arraycopy(hex(bytes), 0, page, offset, bytes.length() / 2);
        Dump dump = Dump.of(Map.of("sd-cid", hex("fe534d43415244311000000001018301"), "sd-health", page));

        assertThat(Measurement.find(Inspection.of(dump, Catalog.load(folder)).readings(), name))
                .map(Measurement::value)
                .contains(value);
    }

    @Test
    void aNewEmmcIsNotSixteenYearsOld() {
        assertThat(Inspection.of(Dump.load(Path.of("src/test/resources/cards/emmc-2026")), CATALOG)
                        .details())
                .containsEntry("made", "2026-03");
    }

    @Test
    void aCaptureThatWasCutShortSaysSo() {
        assertThat(inspect(Map.of("sd-cid", new byte[3], "sd-csd", new byte[0])).problems())
                .hasSize(2);
        assertThat(inspect(Map.of("scsi-inquiry", new byte[5])).problems()).hasSize(2);
    }

    private static Inspection inspect(Map<String, byte[]> pages) {
        return Inspection.of(Dump.of(pages), CATALOG);
    }

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text);
    }
}
