package io.flashline.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SealingTest {
    @TempDir
    Path folder;

    @Test
    void everyEntryKeepsItsOffsetAndZstdGivesBackTheSameBytes() throws IOException {
        Filled filled = new Filled(folder).add(3 * Filled.PART, 2020);
        byte[] plain = Files.readAllBytes(filled.journal.file());
        filled.journal.seal();

        ByteArrayOutputStream unpacked = new ByteArrayOutputStream();
        for (Path part : Filled.sealedIn(filled.data.journal())) {
            try (InputStream in = new ZstdInputStream(Files.newInputStream(part))) {
                in.transferTo(unpacked);
            }
        }
        assertThat(unpacked.toByteArray()).isEqualTo(plain);
        assertThat(filled.journal.file()).isEmptyFile();
        filled.add(2, 2021).assertWhole();
        filled.expected.forEach(
                (offset, entry) -> assertThat(filled.journal.at(offset)).contains(entry));
    }

    @Test
    void aFolderThatAnOlderStationMayBeUsingIsLeftAlone() throws IOException {
        Filled filled = new Filled(folder).add(Filled.PART, 2020);
        Files.writeString(filled.data.formatFile(), "1 simulated\n");
        filled.data.claim(true);
        filled.journal.seal();
        assertThat(filled.journal.file()).hasSize(filled.journal.end());

        filled.data.upgrade();
        filled.journal.seal();
        assertThat(filled.journal.file()).isEmptyFile();
        assertThat(filled.data.formatFile()).hasContent("2 simulated");
    }

    @Test
    void appendingAndReadingGoOnBesideSealingAndBackups() throws IOException {
        Filled filled = new Filled(folder);
        CompletableFuture<Void> appending = CompletableFuture.runAsync(() -> {
            for (int i = 0; i < 60; i++) {
                filled.add(10, 2020);
                assertThat(filled.journal.at(filled.expected.lastKey())).isPresent();
                assertThat(filled.journal.at(0)).isPresent();
            }
        });
        while (!appending.isDone()) {
            new Journal(filled.data).seal();
            assertThat(filled.copy.update(new Journal(filled.data)).damaged()).isZero();
        }
        appending.join();
        filled.assertWhole();
    }

    @Test
    void damageCostsOneBlockAndALostPartMovesNoOffset() throws IOException {
        Filled filled = new Filled(folder).sealed();
        List<Path> parts = Filled.sealedIn(filled.data.journal());
        Filled.damage(parts.get(0), 0.5);
        Files.delete(parts.get(2));

        Journal.Page page = filled.journal.read(0, Integer.MAX_VALUE);
        assertThat(filled.expected.entrySet().containsAll(page.byOffset().entrySet()))
                .isTrue();
        assertThat(filled.expected.size() - page.byOffset().size()).isBetween(Filled.PART + 1, Filled.PART + 10);
        assertThat(page.byOffset()).containsKey(filled.expected.lastKey());
        assertThat(page.damaged()).isNotEmpty();
    }

    @Test
    void anArchiveTakesOldYearsAndIsNeverSkippedWhileItIsAway() throws IOException {
        Filled filled = new Filled(folder).sealed();
        filled.copy.update(filled.journal);
        Path archive = folder.resolve("archive");
        assertThatThrownBy(() -> new Archive(archive).take(filled.journal, Year.of(2022)))
                .hasMessageContaining("Mount its disk");
        Files.createDirectory(archive);
        assertThat(new Archive(archive).take(filled.journal, Year.of(2022)).parts())
                .isEqualTo(2);
        assertThat(Filled.sealedIn(filled.data.journal()))
                .map(Files::isSymbolicLink)
                .containsExactly(true, true, false);
        filled.assertWhole();

        Path moved = Files.move(archive, folder.resolve("moved"));
        assertThatThrownBy(() -> filled.journal.read(0, 1)).hasMessageContaining("is in the archive");
        assertThat(filled.journal.at(Archive.endIn(filled.journal))).isPresent();
        assertThat(filled.copy.update(filled.journal)).isEqualTo(new JournalCopy.Update(0, 0, 0, 0, 0));
        assertThat(new JournalCopy(Files.createDirectory(folder.resolve("new disk")))
                        .update(filled.journal)
                        .unreachable())
                .isEqualTo(2);
        assertThat(new Archive(moved).take(filled.journal, Year.of(2022)).parts())
                .isEqualTo(2);
        filled.assertWhole();

        Files.move(moved, folder.resolve("lost"));
        filled.restore();
        filled.assertWhole();
    }
}
