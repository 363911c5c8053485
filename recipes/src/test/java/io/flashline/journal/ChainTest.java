package io.flashline.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.flashline.files.Folders;
import io.flashline.run.Outcome;
import io.flashline.run.Rig;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTest {
    private DataFolder data;
    private Journal journal;
    private Chain chain;

    @BeforeEach
    void open(@TempDir Path folder) {
        data = new DataFolder(folder);
        data.claim(true);
        journal = new Journal(data);
        chain = new Chain(journal);
    }

    private void run(String serial, String at) {
        chain.append(Journal.RUN, Map.of("serial", serial, "outcome", "FAIL", "finishedAt", at));
    }

    private void rewrite(UnaryOperator<List<String>> edit) throws IOException {
        // With checksums that fit, as anyone can make them.
        Files.writeString(
                journal.file(),
                edit.apply(new ArrayList<>(Files.readAllLines(journal.file()))).stream()
                        .map(line -> line.split(" ", 3))
                        .map(words -> Lines.format(new Journal.Entry(words[1], words[2])))
                        .collect(Collectors.joining()));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void anyLineThatIsEditedTakenOutOrPutInShows(int line) throws IOException {
        List.of("A", "B", "C").forEach(serial -> run(serial, "2026-01-01T00:00:00Z"));
        byte[] whole = Files.readAllBytes(journal.file());
        assertThat(chain.faults()).isEmpty();

        List<Consumer<List<String>>> edits = List.of(
                lines -> lines.set(line, lines.get(line).replace("FAIL", "PASS").replace("2026", "2025")),
                lines -> lines.remove(line),
                lines -> lines.add(line + 1, lines.get(0)),
                lines -> lines.add(lines.get(0)));
        for (Consumer<List<String>> edit : edits) {
            Files.write(journal.file(), whole);
            rewrite(lines -> {
                edit.accept(lines);
                return lines;
            });
            assertThat(chain.faults()).isNotEmpty();
        }
    }

    @Test
    void theFirstFaultNamesItsUnit() throws IOException {
        List.of("A", "B", "C").forEach(serial -> run(serial, "2026-01-01T00:00:00Z"));
        rewrite(lines -> {
            lines.set(2, lines.get(2).replace("FAIL", "PASS"));
            return lines;
        });
        assertThat(chain.faults()).singleElement().asString().contains("serial B");
    }

    @Test
    void aHistoryThatIsWrittenAnewLacksTheOldHead() throws IOException {
        run("A", "2026-01-01T00:00:00Z");
        Chain.Point head = chain.head().orElseThrow();
        run("B", "2026-01-01T00:00:00Z");
        assertThat(chain.holds(head)).isTrue();

        Folders.deleteTree(data.journal());
        run("X", "2026-01-01T00:00:00Z");

        assertThat(chain.faults()).isEmpty();
        assertThat(chain.holds(head)).isFalse();
    }

    @Test
    void whatAnEarlierReleaseWroteIsCoveredAndSealingChangesNothing() throws IOException {
        journal.append(Journal.RUN, Map.of("finishedAt", "2030-01-01T00:00:00Z"));
        assertThat(chain.latestRun()).contains(Instant.parse("2030-01-01T00:00:00Z"));
        IntStream.range(0, 10).forEach(i -> chain.append("filler", "x".repeat(1 << 20)));
        Chain.Point head = chain.head().orElseThrow();
        journal.seal();
        run("A", "2026-01-01T00:00:00Z");

        assertThat(journal.file().toFile().length()).isLessThan(1000);
        assertThat(chain.faults()).isEmpty();
        assertThat(chain.holds(head)).isTrue();
        assertThat(journal.read(0, 99).entries()).hasSize(12);
    }

    @ParameterizedTest
    @CsvSource({"23, true", "25, false", "8760, false"})
    void aClockFarBehindTheLastRunStopsRunsUntilItIsConfirmed(int hours, boolean runs) {
        Rig rig = new Rig(data.root());
        run("A", Instant.now().plus(Duration.ofHours(hours)).toString());
        SimCard card = Rig.card(Model.F300);

        assertThat(catchThrowable(() -> rig.run(card, "production")) == null).isEqualTo(runs);
        assertThat(card.touched()).isEqualTo(runs);

        chain.confirmClock("sam", Instant.now());
        assertThat(rig.run(Rig.card(Model.F300), "production").outcome()).isEqualTo(Outcome.PASS);
    }
}
