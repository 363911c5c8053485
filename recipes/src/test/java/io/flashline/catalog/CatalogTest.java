package io.flashline.catalog;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.ata.SmartData;
import io.flashline.files.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogTest {
    private static final Catalog BUILT_IN = Catalog.load(Path.of("no-such-folder"));

    @Test
    void hasEveryNumberOfTheDatasheets() {
        assertThat(BUILT_IN.numbers().stream()
                        .map(BUILT_IN::require)
                        .collect(Collectors.groupingBy(Part::family, Collectors.counting())))
                .isEqualTo(Map.of(
                        "delkin-f300",
                        6L * 2,
                        "delkin-compactflash",
                        7L * 4 * 2,
                        "delkin-e200",
                        12L * 12 * 2,
                        "cactus-x00s",
                        7L * 2,
                        "micron",
                        18L * 2));
    }

    @Test
    void decodesOptionsInAnyLetterCase() {
        assertThat(BUILT_IN.require(" my16tnkbj-sf050-d ").traits())
                .extracting("removable", "coated", "mapping", "writeMbps", "ratedCycles")
                .containsExactly(false, true, "page", 17, 60000);
        assertThat(BUILT_IN.require("CE64MGMCB-X1A7Z-D").traits())
                .extracting("removable", "dma", "coated", "ratedTbw")
                .containsExactly(true, false, null, 3750);
        assertThat(BUILT_IN.require("KC8GFI-X00S").traits().temperature()).isEqualTo("-40 to 85 °C");
        assertThat(Json.write(BUILT_IN.require("BE08TLJF5-3N000-D")))
                .startsWith("{\"partNumber\":\"BE08TLJF5-3N000-D\",\"family\":\"delkin-f300\"")
                .containsOnlyOnce("\"capacityGb\":8,");
    }

    @Test
    void anUnknownNumberNamesTheNearest() {
        assertThatThrownBy(() -> BUILT_IN.require("BE08TLJF5-3N000"))
                .hasMessageContaining("The nearest are BE08TLJF5-3N000-D");
    }

    @Test
    void aSiteAddsAndOverrides(@TempDir Path site) throws IOException {
        Files.writeString(site.resolve("a.yaml"), """
                families:
                  - id: delkin-e200
                    defaults: {firmware: [1.2*]}
                    options: {custom: {007: {coated: true}}}
                  - id: acme
                    parts: [{number: ACME-1, capacity-gb: 0.25}]
                """);
        Files.writeString(site.resolve("b.csv"), "Number;Tolerance percent\nKC8GF-X00S;2\n");
        Catalog catalog = Catalog.load(site);
        assertThat(catalog.require("MY02TQH7A-RA007-D").traits())
                .extracting("coated", "firmware", "flash")
                .containsExactly(true, List.of("1.2*"), "SLC");
        assertThat(catalog.require("KC8GF-X00S").describeCapacity()).isEqualTo("8 GB ±2%");
        assertThat(catalog.require("acme-1").fitsModel("Acme ACME-1")).isTrue();
        Files.writeString(site.resolve("c.yaml"), "parts:\n  - {number: NEW-1}\n");
        assertThatThrownBy(() -> Catalog.load(site))
                .hasMessageContaining("c.yaml, line 2: the part NEW-1 needs a capacity-gb.");
    }

    @Test
    void readsWhatARealDelkinCardReported() {
        ByteBuffer sector = ByteBuffer.allocate(512).order(LITTLE_ENDIAN);
        sector.put(2, (byte) 196)
                .putLong(7, 0xBA0000BAL)
                .put(14, (byte) 194)
                .put(17, (byte) -40)
                .put(26, (byte) 232)
                .putLong(31, 1L << 33);
        assertThat(BUILT_IN.require("CE08TLQCB-FD000-D").layout().measure(new SmartData(sector.array(), null)))
                .contains(
                        Measurement.of("initial-spare-blocks", 186, "blocks"),
                        Measurement.of("spare-blocks", 186, "blocks"),
                        Measurement.of("temperature", -40, "°C"),
                        Measurement.of("flash-reads", 1L << 33, ""));
    }
}
