package io.flashline.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    record Order(
            String order,
            String part,
            int quantity,
            @Nullable LocalDate due) {}

    private static final List<Order> CLEAN =
            List.of(new Order("0042", "Größe, 1", 1500, LocalDate.of(2027, 1, 15)), new Order("B", "X", 2, null));

    private static List<Order> read(byte[] bytes) {
        return Table.read(new Upload("orders", bytes, Path.of("")), Binder.keys(Order.class)).rows().stream()
                .map(row -> Binder.bind(row, Order.class))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            UTF-8        | order,part,quantity,due~0042,"Größe, 1",1500,2027-01-15~B,X,2,~Total,,1502,
            UTF-16       | Order\tPart\tQuantity\tDue~0042\tGröße, 1\t1500\t1/15/2027~B\tX\t2~
            UTF-16LE     | order, part, quantity, due~0042, "Größe, 1", 1500.0, 15 Jan 2027~B, X, 2, ~
            windows-1252 | sep=;~Orders, week 3;;;~;;;~ QTY ; Part Number ;ORDER;Due;Notes~1 500; Größe, 1 ;="0042";15.01.2027;rush~~;;;~2;X;B;;~
            """)
    void readsLikeTheCleanFile(String charset, String text) {
        assertThat(read(text.replace("~", "\r\n").getBytes(Charset.forName(charset))))
                .isEqualTo(CLEAN);
    }

    @Test
    void anotherCodePageIsRefusedRatherThanMisread() {
        assertThatThrownBy(() -> read("order,part,quantity\n1,Партия,2".getBytes(Charset.forName("windows-1251"))))
                .hasMessageContaining("Save it again as UTF-8");
    }

    @Test
    void readsASpreadsheetAsItIsShown() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(file, "test", "1.0")) {
            book.newWorksheet("Cover").value(0, 0, "Week 3");
            Worksheet sheet = book.newWorksheet("Orders");
            String[][] cells = {{"Order", "Part", "Quantity", "Due"}, {"", "Größe, 1"}, {"B", "X", "2"}};
            IntStream.range(0, 3)
                    .forEach(row -> IntStream.range(0, cells[row].length)
                            .forEach(column -> sheet.value(row + 2, column + 1, cells[row][column])));
            sheet.value(3, 1, 42);
            sheet.style(3, 1).format("0000").set();
            sheet.value(3, 3, 1500.0);
            sheet.value(3, 4, LocalDate.of(2027, 1, 15));
            sheet.style(3, 4).format("dd/mm/yyyy").set();
        }
        assertThat(read(file.toByteArray())).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            A;X;1.500;       | row 3: quantity: "1.500" is ambiguous
            A;X;2,5;         | row 3: quantity: "2,5" is not a whole number
            A;X;1;02/03/2027 | row 3: due: "02/03/2027" is ambiguous
            A;X;1;2027-02-30 | row 3: due: "2027-02-30" cannot be used
            A;;1;            | row 3: "part" is missing
            1,2E+11;X;1;     | row 3: a spreadsheet has turned the order into
            A;X;1;;oops      | row 3: there are more values than columns
            A;"X;1;          | row 3: a quote is not closed
            """)
    void namesTheRowAndTheCause(String row, String message) {
        assertThatThrownBy(() -> read(("order;part;quantity;due\n\n" + row).getBytes(UTF_8)))
                .hasMessageContaining(message);
    }

    @Test
    void refusesWhatIsPastTheLimits() throws IOException {
        assertThatThrownBy(() -> read(("order,part,quantity\n" + "a,b,1\n".repeat(101_000)).getBytes(UTF_8)))
                .hasMessageContaining("limit of 100,000 rows");
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[101 << 20]);
        }
        assertThatThrownBy(() -> read(bomb.toByteArray())).hasMessageContaining("limit of 100 MiB");
    }
}
