package io.flashline.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.files.Json;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PoolsTest {
    private static final List<Pool.Column> COLUMNS =
            List.of(new Pool.Column("mac", false, false), new Pool.Column("key", true, false));

    @TempDir
    private Path folder;

    private Pools pools;

    @BeforeEach
    void fiveRows() {
        pools = store("station");
        add("macs", IntStream.rangeClosed(1, 5).mapToObj(PoolsTest::row).toList());
    }

    private Pools store(String name) {
        return new Pools(new DataFolder(folder.resolve(name)));
    }

    private static List<String> row(int number) {
        return List.of("00:1B:C5:00:00:%02X".formatted(number), "hush-" + number);
    }

    private Pool add(String name, List<List<String>> rows) {
        return pools.add(name, COLUMNS, rows, index -> "line " + (index + 2));
    }

    private static Optional<Integer> take(Pools from, String serial) {
        return from.take("macs", new Pool.Unit("F300", serial), "WO-1")
                .map(taken -> taken.row().number());
    }

    private Path journal() {
        return pools.folder().resolve("macs/journal/journal.log");
    }

    @Test
    void eachUnitGetsTheNextRowAndKeepsItWhenThePoolIsEmpty() {
        assertThat("ABACDEFB".chars().mapToObj(unit -> take(pools, "SN" + unit).orElse(0)))
                .containsExactly(1, 2, 1, 3, 4, 5, 0, 2);
        assertThat(pools.require("macs").obstacle()).contains("The pool macs has no rows left.");
        assertThat(add("macs", List.of(row(6))).nextRow()).isEqualTo(6);
        assertThat(pools.take("macs", new Pool.Unit("E200", "SN65"), null)
                        .map(taken -> taken.row().values()))
                .contains(row(6));
        assertThat(Json.write(List.of(pools.all(), pools.given("macs"))))
                .contains("00:1B:C5:00:00:06")
                .doesNotContain("hush");
    }

    @Test
    void aDuplicateRefusesTheWholeUploadHoweverItIsSpelt() {
        assertThatThrownBy(() -> add("macs", List.of(row(7), List.of("001b.c500.0003", "x"))))
                .hasMessage("line 3: the mac is in the pool macs already, in row 3.");
        assertThatThrownBy(() -> add("other", List.of(List.of("00-1b-c5-00-00-02", "x"))))
                .hasMessageContaining("pool macs already, in row 2");
        assertThatThrownBy(() -> add("macs", List.of(row(7), List.of("a", "hush-7"))))
                .hasMessageStartingWith("line 3: the key is the same as the key in line 2.");
        assertThatThrownBy(() -> add("macs", List.of(List.of("a", "")))).hasMessage("line 2: the key is empty.");
        assertThat(pools.all()).singleElement().extracting(Pool::left).isEqualTo(5);
    }

    @Test
    void onlyARowThatNobodyHadMayBeUploadedAgainOnceWithdrawn() {
        take(pools, "A");
        assertThat(pools.withdraw("macs", 1, 2).withdrawn()).isEqualTo(2);
        assertThat(take(pools, "A")).contains(3);
        assertThat(add("macs", List.of(row(2))).left()).isEqualTo(3);
        assertThatThrownBy(() -> add("macs", List.of(row(1)))).hasMessageContaining("already, in row 1");
    }

    @Test
    void aLentRowIsNoOneElsesUntilItComesBack() {
        PoolLoans hub = new PoolLoans(pools);
        hub.markLent("macs", Set.of(1, 2));
        assertThat(take(pools, "B")).contains(3);
        hub.markLent("macs", Set.of(1));
        assertThat(take(pools, "C")).contains(2);
        assertThat(hub.lendable("macs")).contains(1).doesNotContain(2, 3);

        Block block = Json.read(Json.write(hub.rows("macs", List.of(1))), Block.class);
        PoolLoans station = new PoolLoans(store("borrower"));
        station.borrow("macs", block.columns());
        assertThat(take(station.pools(), "A")).isEmpty();
        Pool.Unit unit = new Pool.Unit("PART", "A");
        station.assign("macs", block.rows().get(0), unit, null);
        assertThat(station.pools().take("macs", unit, null).map(Pools.Taken::row))
                .contains(block.rows().get(0));
        assertThatThrownBy(() -> hub.borrow("macs", block.columns())).hasMessageContaining("of its own");
    }

    @Test
    void halfALineFromAPowerCutGaveNoRow() throws IOException {
        take(pools, "A");
        Files.writeString(journal(), "0badc0de taken {\"row\":2,", StandardOpenOption.APPEND);
        assertThat(take(pools, "B")).contains(2);
    }

    @Test
    void aDamagedLineStopsThePool() throws IOException {
        take(pools, "A");
        Pools later = store("later");
        FileUtils.copyDirectory(pools.folder().toFile(), later.folder().toFile());
        Files.writeString(
                later.folder().resolve("macs/journal/journal.log"),
                Files.readString(journal()).replace("\"A\"", "\"Q\""));
        assertThat(take(later, "B")).isEmpty();
        assertThat(later.require("macs").stopped()).contains("damaged");
        later.resume("macs", 2);
        assertThat(take(later, "B")).contains(2);
    }

    @Test
    void anOlderBackupGivesNoNewRowUntilItIsToldWhereToGoOn() throws IOException {
        Path backup = folder.resolve("backup");
        take(pools, "A");
        new PoolBackup(pools, backup).save();
        take(pools, "B");
        assertThat(new PoolBackup(pools, backup).restore(true)).isEmpty();
        assertThat(take(pools, "C")).contains(3);

        Pools byHand = store("by-hand");
        FileUtils.copyDirectory(
                backup.resolve("pools").toFile(), byHand.folder().toFile());
        Pools restored = store("restored");
        assertThat(new PoolBackup(restored, backup).restore(false)).containsExactly("macs");
        Folders.deleteTree(pools.folder());
        assertThat(new PoolBackup(pools, backup).restore(true)).containsExactly("macs");
        for (Pools old : List.of(byHand, restored, pools)) {
            assertThat(take(old, "A")).contains(1);
            assertThat(take(old, "D")).isEmpty();
            assertThat(new PoolLoans(old).lendable("macs")).isEmpty();
            old.resume("macs", 4);
            assertThat(take(old, "D")).contains(4);
        }
        assertThatThrownBy(() -> add("macs", List.of(row(2)))).hasMessageContaining("already, in row 2");
    }

    @Test
    void aPoolThatIsBehindItsBackupIsStopped() throws IOException {
        Pools snapshot = store("snapshot");
        FileUtils.copyDirectory(pools.folder().toFile(), snapshot.folder().toFile());
        take(pools, "A");
        new PoolBackup(pools, folder.resolve("backup")).save();
        new PoolBackup(snapshot, folder.resolve("backup")).save();
        assertThat(take(snapshot, "B")).isEmpty();
    }

    @Test
    void rowsThatDoNotFitThePoolAreRefused() {
        List<Pool.Column> repeating = List.of(new Pool.Column("mac", false, true));
        assertThatThrownBy(() -> add("../macs", List.of(row(9)))).hasMessageContaining("small letters");
        assertThatThrownBy(() -> add("macs", List.of(List.of("one value")))).hasMessageContaining("each column");
        assertThatThrownBy(() -> pools.add("macs", repeating, List.of(List.of("a")), index -> ""))
                .hasMessageContaining("other columns");
        assertThatThrownBy(() -> pools.add("new", repeating, List.of(List.of("a")), index -> ""))
                .hasMessageContaining("must not repeat");
        assertThat(pools.find("new")).isEmpty();

        PoolLoans station = new PoolLoans(pools);
        assertThatThrownBy(() -> station.borrow("../lent", COLUMNS)).hasMessageContaining("small letters");
        station.borrow("lent", repeating);
        station.borrow("lent", COLUMNS);
        assertThat(pools.find("lent").orElseThrow().columns()).isEqualTo(COLUMNS);
        assertThatThrownBy(() -> add("lent", List.of(row(9)))).hasMessageContaining("is the hub's");
        assertThatThrownBy(() -> station.assign("lent", new Row(1, List.of("a")), new Pool.Unit("F300", "A"), null))
                .hasMessageContaining("other columns");
        station.deleteAll();
        assertThat(pools.names()).isEmpty();
        assertThat(add("macs", List.of(row(1))).stopped()).isNull();
    }

    @Test
    void onlyAStoppedPoolIsResumedAndOnlyARunningOneHasRowsWithdrawn() {
        assertThatThrownBy(() -> pools.resume("macs", 3)).hasMessageContaining("is not stopped");
        for (int[] range : new int[][] {{0, 1}, {3, 2}, {5, 6}}) {
            assertThatThrownBy(() -> pools.withdraw("macs", range[0], range[1])).hasMessageContaining("from 1 to 5");
        }
        assertThat(pools.withdraw("macs", 5, 5).left()).isEqualTo(4);
        pools.stop("macs", "Why not.");
        assertThat(take(pools, "A")).isEmpty();
        assertThat(pools.hasRow("macs", new Pool.Unit("F300", "A"))).isFalse();
        assertThatThrownBy(() -> pools.withdraw("macs", 1, 1)).hasMessageContaining("is stopped");
        List.of(0, 7)
                .forEach(first ->
                        assertThatThrownBy(() -> pools.resume("macs", first)).hasMessageContaining("from 1 to 6"));
        pools.resume("macs", 1);
        assertThat(take(pools, "A")).contains(1);
        assertThat(pools.hasRow("macs", new Pool.Unit("F300", "A"))).isTrue();
        pools.stop("macs", "Again.");
        assertThat(pools.resume("macs", 6).left()).isZero();
    }

    @Test
    void aJournalThatLosesItsLastLineStopsThePoolAlsoInAnotherProcess() throws IOException {
        byte[] before = Files.readAllBytes(journal());
        take(pools, "A");
        Pools later = store("later");
        FileUtils.copyDirectory(pools.folder().toFile(), later.folder().toFile());
        Files.write(later.folder().resolve("macs/journal/journal.log"), before);
        assertThat(take(later, "B")).isEmpty();
        assertThat(later.resume("macs", 2).stopped()).isNull();
        assertThat(take(later, "B")).contains(2);

        // With the note of its length gone too, only what this process has read can tell.
        Folders.deleteTree(journal().getParent());
        Files.write(Files.createDirectory(journal().getParent()).resolve("journal.log"), before);
        assertThat(take(pools, "B")).isEmpty();
    }

    @Test
    void aPoolAndItsBackupMendEachOther() throws IOException {
        Path backup = folder.resolve("backup");
        take(pools, "A");
        take(pools, "B");
        new PoolBackup(pools, backup).save();
        String whole = Files.readString(journal());
        Path copy = backup.resolve("pools/macs/journal/journal.log");
        Files.writeString(journal(), whole.replace("\"A\"", "\"X\""));
        Files.writeString(copy, whole.replace("\"B\"", "\"Y\""));
        assertThat(List.of(Files.readString(journal()), Files.readString(copy))).doesNotContain(whole);

        new PoolBackup(pools, backup).save();

        assertThat(take(pools, "A")).contains(1);
        assertThat(take(pools, "C")).contains(3);
        assertThat(take(store("backup"), "B")).contains(2);
    }

    @Test
    void aBorrowedPoolFollowsTheHubsColumnsAndIsWrittenOnlyWhenTheyChange() throws IOException {
        PoolLoans loans = new PoolLoans(pools);
        Path lent = pools.folder().resolve("lent/journal/journal.log");
        loans.borrow("lent", COLUMNS);
        long length = Files.size(lent);
        loans.borrow("lent", COLUMNS);
        assertThat(lent).hasSize(length);
        loans.borrow("lent", COLUMNS.subList(0, 1));
        assertThat(Files.size(lent)).isGreaterThan(length);
    }

    @Test
    void aPoolsNameIsNoPath() {
        assertThatThrownBy(() -> add("../macs", List.of(row(9)))).isInstanceOf(BadInput.class);
    }

    @Test
    void aJournalThatIsPutInThePlaceOfAnotherIsReadFromItsStart() throws IOException {
        Pools twin = store("twin");
        FileUtils.copyDirectory(pools.folder().toFile(), twin.folder().toFile());
        take(pools, "A");
        take(twin, "X");
        take(twin, "A");
        Files.move(twin.folder().resolve("macs/journal/journal.log"), journal(), StandardCopyOption.REPLACE_EXISTING);
        assertThat(take(pools, "X")).contains(1);
        assertThat(take(pools, "B")).contains(3);
    }
}
