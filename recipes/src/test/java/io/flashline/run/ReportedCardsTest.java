package io.flashline.run;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.ata.Identify;
import io.flashline.ata.SmartData;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort;
import io.flashline.health.Dump;
import io.flashline.recipe.Recipes;
import io.flashline.sat.AtaPages;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cards rebuilt from public reports and from the datasheets, through the recipe production. */
class ReportedCardsTest {
    private static final Path CARDS = Path.of("src/test/resources/cards");
    private static final Catalog BUILT_IN = Catalog.load(Path.of("no-such-folder"));

    @ParameterizedTest
    @CsvSource({
        "uncorrectable, F300, ACME-2G, ecc-errors, uncorrectable-errors is 300",
        "cf-used, COMPACT_FLASH, CE02MHWCB-XX000-D, used, drive-writes is 200",
        "p300-new-a, MICRON, MTFDBAC050SAL, , Every step passed",
        "p300-new-b, MICRON, MTFDDAC100SAL-1N1AA, , Every step passed",
        "c300-life, MICRON, CTFDDAC064MAG, used, life-left is 94 %"
    })
    void getsItsVerdict(String name, Model family, String part, String code, String message, @TempDir Path folder) {
        Rig rig = new Rig(folder);
        rig.catalog("z", "parts: [{number: ACME-2G, capacity-gb: 2}]");
        Dump saved = Dump.load(CARDS.resolve(name));
        Identify card = saved.identify();
        rig.port.insert(new SimCard(new CardSpec(
                family, card.model(), card.serial(), card.sectors(), card.removable(), true, Duration.ZERO, Set.of())));
        Port port = rig.tapped((request, real) -> {
            int smart = request != null && request.cdb()[14] == (byte) 0xB0 ? request.cdb()[4] & 0xFF : 0;
            return smart == 0xD0 || smart == 0xD1
                    ? new ScsiPort.Reply(
                            0,
                            0,
                            new byte[0],
                            saved.sectors().get(smart == 0xD0 ? "smart-data" : "smart-thresholds"),
                            Duration.ZERO)
                    : real.call();
        });
        Run run = rig.run(port, part, "production");
        assertThat(run.message()).contains(message);
        assertThat(run.code()).isEqualTo(code);
    }

    // Raw counts of real drives, from bsdhw/SMART (CC BY 4.0). The last row is made up around a reported 32,768.
    @ParameterizedTest
    @CsvSource({
        "MTFDBAC050SAL, 0001, 12288, 35479, 12, 12, 0",
        "MTFDDAC200SAL, 0001, 26624, 142246, 26, 26, 0",
        "MTFDDAC100SAL, 0004, 1024, 15, 14, 1, 1",
        "CTFDDAC128MAG, 0001, 5, 5, 285, 5, 5",
        "CTFDDAC128MAG, 0007, 32768, 16, 285, 16, 16"
    })
    void countsAMicronsGrownBlocks(
            String part, String firmware, long raw5, long raw170, long raw189, long raw196, long blocks) {
        assertThat(measure(part, firmware, Map.of(5, raw5, 170, raw170, 189, raw189, 196, raw196)))
                .contains(
                        Measurement.of("grown-bad-blocks", blocks, "blocks"),
                        Measurement.of("reallocated-blocks", blocks, "blocks"));
    }

    @Test
    void correctedErrorsAreNotUncorrectable() {
        assertThat(measure("KC8GF-X00S", "", Map.of(203, 5000L, 204, 0L)))
                .contains(Measurement.of("uncorrectable-errors", 5000, ""));
        assertThat(measure("KC8GF-X00S", "", Map.of(203, 5000L, 204, 5000L)))
                .contains(Measurement.of("uncorrectable-errors", 0, ""));
    }

    @Test
    void knowsMicronsLabels() {
        assertThat(BUILT_IN.require("MTFDDAC100SAL-1N1AA"))
                .matches(part -> part.fitsModel("P300-MTFDDAC100SAL") && !part.fitsModel("P300-MTFDDAC200SAL"))
                .extracting("traits.sectors", "traits.flash")
                .containsExactly(195371568L, "SLC");
        assertThat(BUILT_IN.require("MTFDBAK128MAG-1G1"))
                .matches(part -> part.fitsModel("C300-MTFDBAK128MAG"))
                .extracting("traits.sectors", "traits.flash", "traits.connector")
                .containsExactly(250069680L, "MLC", "1.8 in");
    }

    @ParameterizedTest
    @CsvSource({"FD, 30", "XX, 30", "F1,", "X1,"})
    void aCompactFlashCardIsRatedOnlyWithDma(String drive, Integer rated) {
        assertThat(BUILT_IN.require("CE02MHWCB-" + drive + "000-D").traits())
                .extracting("readMbps", "writeMbps")
                .containsExactly(rated, rated);
    }

    /** A new counter must get a limit, or a place among those that say nothing against a card. */
    @ParameterizedTest
    @ValueSource(strings = {"production", "full"})
    void everyErrorCounterHasALimit(String recipe) {
        Set<String> limited = new Recipes(CARDS, BUILT_IN)
                .named(recipe).steps().stream()
                        .flatMap(step -> step.limits().stream())
                        .filter(Limit::onChange)
                        .map(Limit::measure)
                        .collect(Collectors.toSet());
        assertThat(BUILT_IN.readingNames().stream()
                        .filter(name -> name.matches(".*(errors|failures|timeouts|downshifts|pending.*)"))
                        .filter(name -> !limited.contains(name)))
                .isNotEmpty()
                .allMatch(name -> name.matches("ecc-errors|corrected-errors|.*startup-.*"));
    }

    private static List<Measurement> measure(String part, String firmware, Map<Integer, Long> raws) {
        ByteBuffer sector = ByteBuffer.allocate(512).order(LITTLE_ENDIAN).position(2);
        raws.forEach((id, raw) ->
                sector.put(id.byteValue()).putInt(0).putInt(raw.intValue()).put(new byte[3]));
        return BUILT_IN.require(part)
                .layout()
                .measure(AtaPages.health(new SmartData(sector.array(), null), Optional.empty(), Map.of()), firmware);
    }
}
