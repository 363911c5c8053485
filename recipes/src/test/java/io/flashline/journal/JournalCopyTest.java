package io.flashline.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalCopyTest {
    @TempDir
    Path folder;

    @Test
    void writesOnlyWhatIsNew() throws IOException {
        Filled filled = new Filled(folder).sealed();
        long first = filled.copy.update(filled.journal).bytesWritten();
        assertThat(filled.copy.update(filled.journal).bytesWritten()).isZero();
        assertThat(filled.copy.update(filled.add(1, 2023).journal).bytesWritten())
                .isBetween(1L, first / 20);
        assertThat(Filled.sealedIn(filled.backup)).hasSize(4);

        Folders.deleteTree(filled.data.journal());
        assertThat(filled.restore()).isEqualTo(new JournalRestore.Result(false, 0));
        filled.add(1, 2023).assertWhole();
        assertThat(filled.copy.update(filled.journal).mendedInCopy()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.002, 0.5, 1})
    void eachIsMendedFromTheOtherWhereverASealedFileIsDamaged(double where) throws IOException {
        Filled filled = new Filled(folder).sealed();
        filled.copy.update(filled.journal);
        List<Path> own = Filled.sealedIn(filled.data.journal());
        List<Path> copies = Filled.sealedIn(filled.backup);
        Filled.damage(own.get(0), where);
        Filled.damage(copies.get(0), where == 0.5 ? 0.9 : 0.5);
        Filled.damage(copies.get(1), where);
        Files.delete(own.get(2));
        Filled.damage(filled.journal.file(), 0.5);

        assertThat(filled.copy.update(filled.journal))
                .extracting("mendedInJournal", "mendedInCopy", "damaged")
                .containsExactly(3, 2, 0);
        filled.assertWhole();
        Folders.deleteTree(filled.data.journal());
        filled.restore();
        filled.assertWhole();
    }

    @Test
    void aLineDamagedBeforeItWasSealedIsTakenFromThePlainCopyBeforeThatGoes() throws IOException {
        Filled filled = new Filled(folder).add(Filled.PART, 2020);
        filled.copy.update(filled.journal);
        Path plain = filled.backup.resolve("journal.log");
        assertThat(plain).hasSameBinaryContentAs(filled.journal.file());
        Filled.damage(plain, 0.2);
        assertThat(filled.copy.update(filled.journal).mendedInCopy()).isOne();
        assertThat(plain).hasSameBinaryContentAs(filled.journal.file());

        Filled.damage(filled.journal.file(), 0.7);
        filled.journal.seal();
        assertThat(filled.copy.update(filled.journal).mendedInJournal()).isOne();
        assertThat(plain).doesNotExist();
        filled.assertWhole();
    }

    @Test
    void saysWhatIsDamagedInBoth() throws IOException {
        Filled filled = new Filled(folder).sealed();
        filled.copy.update(filled.journal);
        Filled.damage(Filled.sealedIn(filled.data.journal()).get(1), 0.5);
        Filled.damage(Filled.sealedIn(filled.backup).get(1), 0.5);
        assertThat(filled.copy.update(filled.journal).damaged()).isOne();
        assertThat(filled.restore().damaged()).isOne();
    }

    @Test
    void whatWasAppendedAfterALossMovesBehindWhatIsPutBack() throws IOException {
        Filled filled = new Filled(folder).sealed();
        filled.copy.update(filled.journal);
        Files.delete(filled.journal.file());
        assertThatThrownBy(() -> filled.copy.update(filled.journal)).hasMessageContaining("flashline restore");
        filled.journal.append(Journal.RUN, "late");
        assertThatThrownBy(() -> filled.copy.update(filled.journal)).hasMessageContaining("another station");

        assertThat(filled.restore().unbroken()).isFalse();
        long moved = filled.journal.read(filled.copy.end(), 1).byOffset().firstKey();
        filled.expected.put(moved, new Journal.Entry(Journal.RUN, "\"late\""));
        filled.assertWhole();
    }

    @Test
    void anotherStationsCopyIsNeitherWrittenNorBelieved() throws IOException {
        Filled ours = new Filled(folder.resolve("ours")).add(2, 2020);
        Filled theirs = new Filled(folder.resolve("theirs")).add(1, 2021);
        theirs.copy.update(theirs.journal);
        assertThat(theirs.copy.isOf(theirs.journal)).isTrue();
        assertThat(theirs.copy.isOf(ours.journal)).isFalse();
        assertThatThrownBy(() -> theirs.copy.update(ours.journal)).hasMessageContaining("another station");
        assertThatThrownBy(() -> new JournalRestore(theirs.copy, ours.journal).run(result -> result))
                .hasMessageContaining("has runs of its own");
        assertThat(theirs.backup.resolve("journal.log")).hasSameBinaryContentAs(theirs.journal.file());
        ours.assertWhole();
    }
}
