package io.flashline.pool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.files.BadInput;
import io.flashline.files.Choices;
import io.flashline.files.OpenTable;
import io.flashline.files.Upload;
import io.flashline.journal.DataFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PoolTableTest {
    @TempDir
    private Path folder;

    private PoolTable table(byte[] file, String... secret) {
        return new PoolTable(
                new Pools(new DataFolder(folder)),
                "macs",
                new OpenTable(new Upload("keys.csv", file, folder), Choices.NONE),
                new PoolTable.Marks(secret.length == 0 ? null : List.of(secret), List.of()));
    }

    private PoolTable table(String text, String... secret) {
        return table(text.getBytes(UTF_8), secret);
    }

    private List<String> firstRow() {
        return new Pools(new DataFolder(folder))
                .take("macs", new Pool.Unit("P", "S"), null)
                .orElseThrow()
                .row()
                .values();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MAC Address,Key\n001122,a;b;c;d\n001123,e;f;g;h\n",
                "\uFEFFmac_address\tKEY\r\n 001122 \ta;b;c;d\r\n\r\n001123\te\r\n",
                "Keys for week 3\n\nMAC address;key;\n=\"001122\";\"a;b;c;d\";\n001123;e;\nTotal;;\n"
            })
    void aTableReadsAlikeHoweverItWasSaved(String text) {
        PoolTable table = table(text, "Key");
        assertThat(table.sample(1)).containsExactly(Map.of("mac-address", "001122"));
        assertThat(table.add().left()).isEqualTo(2);
        assertThat(firstRow()).containsExactly("001122", "a;b;c;d");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Licence key\nab;cd\nef\ngh\n",
                "sep=;\nLicence key\nab;cd\nef\ngh\n",
                "Acme keys\n\nLicence key\nab;cd\nef\ngh\n"
            })
    void oneColumnIsATable(String text) {
        PoolTable table = table(text);
        assertThat(table.sample(1)).containsExactly(Map.of());
        assertThat(table.add().left()).isEqualTo(3);
        assertThat(firstRow()).containsExactly("ab;cd");
    }

    @Test
    void aWorkbookKeepsTheZerosThatItShows() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(file, "test", "1.0")) {
            book.newWorksheet("Read me").value(0, 0, "Keys for Acme");
            Worksheet sheet = book.newWorksheet("Keys");
            sheet.value(0, 0, "PIN");
            sheet.value(1, 0, 42);
            sheet.style(1, 0).format("000000").set();
        }
        assertThat(table(file.toByteArray()).notes()).singleElement().asString().startsWith("Only the sheet \"Keys\"");
        table(file.toByteArray()).add();
        assertThat(firstRow()).containsExactly("000042");
    }

    private static byte[] input(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources/inputs/pools", name + ".csv"));
    }

    @ParameterizedTest
    @CsvSource({
        "comment, row 3",
        "footer-count, row 5",
        "footer-total, row 5",
        "no-heading, row 1",
        "repeated-heading, row 3",
        "second-heading, row 2",
        "title, row 3"
    })
    void aRowThatIsNoValueIsNamedAndRefused(String name, String row) {
        assertThatThrownBy(() -> table(input(name)).add())
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("keys.csv, " + row)
                .message()
                .doesNotContainIgnoringCase("xKqp");
    }

    @ParameterizedTest
    @CsvSource({"KEEP, 4", "LEAVE_OUT, 3"})
    void someoneCanSayWhatBecomesOfIt(PoolTable.Unlike answer, int rows) throws IOException {
        PoolTable table = new PoolTable(
                new Pools(new DataFolder(folder)),
                "macs",
                new OpenTable(new Upload("keys.csv", input("comment"), folder), Choices.NONE),
                new PoolTable.Marks(null, List.of(), answer));
        assertThat(table.add().left()).isEqualTo(rows);
        assertThat(table.notes().toString()).contains("row 3", "as chosen");
    }

    @Test
    void headingsMayHaveDigits() throws IOException {
        assertThat(table(input("good-headings")).add().columns())
                .map(Pool.Column::name)
                .containsExactly("mac", "ed25519-key", "2-4ghz-mac", "serial-number");
    }

    @Test
    void whatIsQuotedIsKeptAsItIs() throws IOException {
        table(input("good-quoted")).add();
        assertThat(firstRow())
                .containsExactly(
                        "02:11:00:00:00:01",
                        " pass phrase 1 ",
                        "-----BEGIN KEY-----\nbWFkZSB1cA1=\n-----END KEY-----\n");
    }

    @Test
    void randomKeysAreNeverUnlikeEachOther() {
        Random random = new Random(80);
        for (String letters :
                List.of("0123456789abcdef", "abcdefghijkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789#!%+/")) {
            String rows = Stream.generate(() -> random.ints(14, 0, letters.length())
                            .mapToObj(at -> letters.substring(at, at + 1))
                            .collect(joining()))
                    .limit(5000)
                    .collect(joining("\n", "key\n", "\n"));
            assertThat(table(rows).hasUnlikeRows()).isFalse();
        }
    }

    @Test
    void noRefusalQuotesAValue() {
        Map.of(
                        "00:1B:C5:00:00:01,hush\n00:1B:C5:00:00:02,hush2\n",
                        "looks like a value",
                        "HUSHA-BCDEF-GHIJK\nHUSHB-BCDEF-GHIJK\n",
                        "looks like a value",
                        "mac,key\n1,4.77E+11\n",
                        "row 2: a spreadsheet has turned the key",
                        "mac,key\n1,hush\n2,hush\n",
                        "row 3: the key is the same as the key in keys.csv, row 2",
                        "mac,key\n1,\"hush\n",
                        "a quote is not closed",
                        "mac,key\n1,hush\u00FF\u00FE\u00E8\u00F2\u00E0\u00EC\n",
                        "encoding cannot be told",
                        "Acme keys\nLicence key\nhush-1\nhush-2\n",
                        "row 2 looks like a second heading",
                        "mac,key\n",
                        "no rows")
                .forEach((text, said) -> assertThatThrownBy(
                                () -> table(text.getBytes(ISO_8859_1)).check())
                        .hasMessageContaining(said)
                        .message()
                        .doesNotContainIgnoringCase("hush")
                        .doesNotContain("4.77"));
    }

    @Test
    void moreRowsComeByHeadingAndKeepThePoolsMarks() {
        table("mac,key\n1,a\n", "key").add();
        String more = IntStream.range(10, 30)
                .mapToObj(i -> (i == 17 ? "k" : "key") + i + ",x," + i + "\n")
                .collect(joining("", "Key,Note,MAC\n", ""));
        assertThat(table(more).sample(1)).containsExactly(Map.of("mac", "10"));
        assertThat(table(more).notes())
                .containsExactly(
                        "Columns that the pool does not have are not used: note.",
                        "keys.csv, row 9: the key is not as long as most of the others.");
        assertThatThrownBy(() -> table(more, "mac")).hasMessageContaining("cannot be changed");
        assertThatThrownBy(() -> table("mac\n2\n")).hasMessageContaining("no column key");
    }
}
