package io.flashline.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.flashline.card.Context;
import io.flashline.disk.internal.Wire;
import io.flashline.drivers.Drivers;
import io.flashline.files.Folders;
import io.flashline.recipe.Recipes;
import io.flashline.replay.Replay;
import io.flashline.run.trace.internal.Traces;
import io.flashline.sim.Adapter;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class TraceTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
        rig.trace = folder.resolve("run.trace");
    }

    static Stream<Path> reports() {
        return Folders.list(Path.of("src/test/resources/traces"), "trace").stream();
    }

    /** To make a report a test, put its trace into the folder, with the right verdict in its second line. */
    @ParameterizedTest
    @MethodSource("reports")
    void eachKeptTraceComesToItsVerdict(Path trace) throws IOException {
        Replay replay = Replay.of(trace);
        assertThat(replay.agrees()).as(replay.toString()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(
            value = Fault.class,
            names = {"SLOW", "LINK_TIMES_OUT"},
            mode = EnumSource.Mode.EXCLUDE)
    void everyFaultReplaysToItsVerdict(Fault fault) throws IOException {
        for (String recipe : List.of("production", "inspect")) {
            Run run = rig.run(Rig.card(Model.MICRON, fault), recipe);
            assertThat(Replay.of(rig.trace))
                    .extracting("outcome", "code", "difference")
                    .containsExactly(run.outcome(), run.code(), null);
        }
    }

    @Test
    void onlyRunsThatDidNotPassKeepOne() {
        Traces traces = new Traces(rig.site.data());
        assertThat(traces.of(rig.run(Rig.card(Model.F300), "production").id())).isEmpty();
        assertThat(traces.of(
                        rig.run(Rig.card(Model.F300, Fault.WORN), "production").id()))
                .isPresent();
        assertThat(rig.site.data().underway()).isEmptyDirectory();
    }

    @Test
    void theVerdictIsWorkedOutAgainAndTheFirstDifferenceIsNamed() throws IOException {
        rig.run(Rig.card(Model.COMPACT_FLASH), "production");
        List<String> lines = new ArrayList<>(Files.readAllLines(rig.trace));
        int erase = IntStream.range(0, lines.size())
                .filter(at -> lines.get(at).contains("SECURITY ERASE UNIT"))
                .findFirst()
                .orElseThrow();
        lines.subList(erase, erase + 2).clear();
        Files.write(rig.trace, lines);

        Replay replay = Replay.of(rig.trace);

        assertThat(replay.outcome()).isNotEqualTo(Outcome.PASS);
        assertThat(replay.difference()).contains("SECURITY ERASE UNIT");
    }

    @Test
    void itHasNoPasswordAndNoneOfTheCardsData() throws IOException {
        SimCard card = Rig.card(Model.COMPACT_FLASH);
        String data = "the customer's own words ".repeat(41).substring(0, 1024);
        rig.file("a.img", data.repeat(64));
        rig.port.insert(card);
        Drivers.find(rig.open(), Context.NONE)
                .orElseThrow()
                .recordArea(true)
                .write(0x85, data.substring(0, 512).getBytes(US_ASCII));

        assertThat(rig.run(card, "[identify, validate, baseline, erase, image: {file: a.img}, birth-record]")
                        .code())
                .isNull();

        String trace = Files.readString(rig.trace);
        StringBuilder all = new StringBuilder(trace);
        Pattern.compile("[A-Za-z0-9+/]{24,}=*")
                .matcher(trace)
                .results()
                .filter(found -> found.group().length() % 4 == 0)
                .forEach(found -> all.append(new String(Wire.bytes(found.group()), ISO_8859_1)));
        assertThat(all)
                .contains("SECURITY SET PASSWORD", "NS7411")
                .doesNotContain(
                        "own words",
                        Site.DEFAULT_PASSWORD,
                        HexFormat.of().formatHex(Site.DEFAULT_PASSWORD.getBytes(US_ASCII)));
    }

    @ParameterizedTest
    @CsvSource({"MICRON, SATA, sanitize-block", "F300, SATA, security", "F300, USB, overwrite", "E200, USB, overwrite"})
    void qualifyTriesEachMethodAndSaysWhatProductionUses(Model family, Adapter adapter, String method)
            throws IOException {
        SimCard card = Rig.card(family);
        Run run = qualify(card, adapter);

        assertThat(run.kind()).isEqualTo(Run.Kind.TOOL);
        assertThat(run.tried())
                .filteredOn(row -> !row.works())
                .allMatch(row -> adapter == Adapter.USB && row.what().contains("security"));
        assertThat(run.tried())
                .map(Tried::what)
                .contains("identity", "health", "flush", "speed", "erase by overwrite", "erase by " + method);
        assertThat(run.tried().get(run.tried().size() - 1).detail()).contains("erase by " + method);
        assertThat(card.hasPassword()).isFalse();
        assertThat(Replay.of(rig.trace).agrees()).isTrue();
    }

    @Test
    void qualifyGoesOnAfterAFailure() {
        Run run = qualify(Rig.card(Model.MICRON, Fault.LIES_ABOUT_ERASE), Adapter.SATA);

        assertThat(run.code()).isEqualTo("not-qualified");
        assertThat(run.tried())
                .extracting(Tried::what, Tried::works)
                .contains(
                        tuple("erase by security", false),
                        tuple("erase by sanitize-block", false),
                        tuple("erase by overwrite", true),
                        tuple("production", false));
    }

    private Run qualify(SimCard card, Adapter adapter) {
        rig.port.insert(card, adapter);
        return rig.run(
                rig.port, card.spec().family().name(), Recipes.of(rig.site).qualification(false), new Dial());
    }

    @Test
    void aLargeSimulatedCardQualifiesEvenAfterItWasOverfilled() {
        rig.catalog("large", "parts: [{number: LARGE, capacity-gb: 0.268, sectors: 524288, model: MICRON}]");
        rig.port.insert(new SimCard(CardSpec.of(Model.MICRON, "MICRON", Rig.SERIAL, 524288)));
        assertThat(rig.run(rig.port, "LARGE", "[identify, validate, surface]").message())
                .contains("at most 80 MiB");
        Run run = rig.run(rig.port, "LARGE", Recipes.of(rig.site).qualification(false), new Dial());
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
    }
}
