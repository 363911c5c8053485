package io.flashline.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Order lists as other programs and people make them. */
class TableImportTest {
    record Order(
            String order,
            String part,
            int quantity,
            @Nullable String lot,
            @Nullable String recipe,
            @Nullable LocalDate due,
            @Nullable String firstSerial,
            @Nullable String lastSerial) {
        @Override
        public String toString() {
            return Stream.of(order, part, quantity, lot, recipe, due, firstSerial, lastSerial)
                    .filter(Objects::nonNull)
                    .map(String::valueOf)
                    .collect(joining(" "))
                    .replace("BE02TRXF5-3N000-D", "P2")
                    .replace("BE08TLJF5-3N000-D", "P8");
        }
    }

    private static final Headings ORDERS = new Headings("orders", Order.class);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ignored-columns.csv | WO-1 P2 5 L2651 full A0001 A0005 |
            snake-case.csv      | WO-1 P2 5 L2651 2026-12-31 |
            abbreviations.csv   | WO-1 P2 5 L2651 2026-12-31 |
            extra-col-loc.csv   | WO-1 P2 5 | Columns not used: "Loc".
            like-sap.csv        | 1351000001 P8 5 2027-01-15 | not used: "Sales Order", "Sales Order Item", "Material description", "Basic start date".
            like-odoo.csv       | WH/MO/00001 P8 500 | "[BE08TLJF5-3N000-D] CFast 8GB" is BE08TLJF5-3N000-D
            like-erpnext.csv    | MFG-WO-2027-00001 P8 500 2027-01-15 | That "ID" holds order is a guess.
            us-dates.csv        | WO-1 P2 5 2026-12-31, WO-2 P2 5 2027-01-05 | month-first, as "12/31/2026" shows
            format-prefix.xlsx  | WO-01001 P2 5 L0042 | Columns with no values: "Due Date".
            lot-decimal.xlsx    | WO-1 P2 5 2651.10, WO-2 P2 5 26.051 | Columns with no values: "Due Date".
            merged-lot.xlsx     | WO-1 P2 5 L2651, WO-2 P2 6 L2651 | The lot comes from a merged cell above: row 3.
            two-sheets.xlsx     | WO-1 P2 5, WO-2 P2 6 | Sheets read: "Week 51", "Week 52".
            """)
    void readsAnExportUneditedAndNamesWhatItLeavesOrGuesses(String file, String orders, @Nullable String note) {
        TableImport table = open(sample(file), Choices.NONE);
        assertThat(orders(table)).isEqualTo(orders);
        if (note == null) {
            assertThat(notes(table)).isEmpty();
        } else {
            assertThat(notes(table)).contains(note);
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            shift-jis.csv,    Shift_JIS,    ロットA,  WO-1 P2 5 ロットA
            big5.csv,         Big5,         台北1,    WO-1 P2 5 台北1
            windows-1251.csv, windows-1251, ЗН-0001, ЗН-0001 P2 5
            """)
    void asksForAnEncodingThatAFewLettersCannotShow(String file, String encoding, String sample, String orders)
            throws IOException {
        assertThatThrownBy(open(sample(file), Choices.NONE)::rows)
                .hasMessageContainingAll("\"" + sample + "\" in " + encoding, "--encoding");
        TableImport told = open(sample(file), Choices.parse(List.of(), encoding, null, null, null));
        assertThat(orders(told)).isEqualTo(orders);
        told.remember();
        assertThat(orders(open(sample(file), Choices.NONE))).isEqualTo(orders);
        assertThat(orders(csv("order,part,quantity" + (orders.startsWith("WO") ? ",lot" : "") + "~Größe,P,1")))
                .as("the next file is UTF-8")
                .isEqualTo("Größe P 1");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            windows-1252, Größe, is a guess
            windows-1251, Первая партия для нового заказчика из города, is a guess
            Shift_JIS,    これは新しいお客様のためのロットです, is a guess
            GBK,          批次一, cannot be told
            windows-1250, Łódź, cannot be told
            """)
    void anEncodingIsNamedWithASampleWhetherGuessedOrNot(String encoding, String lot, String says) {
        Upload file = upload(("order,part,quantity,lot\nA,P,1," + lot).getBytes(Charset.forName(encoding)));
        TableImport table = open(file, Choices.NONE);
        if (says.equals("is a guess")) {
            assertThat(orders(table)).isEqualTo("A P 1 " + lot);
            assertThat(notes(table)).contains(encoding + " is a guess. It gives \"" + lot.substring(0, 4));
        } else {
            assertThatThrownBy(table::rows).hasMessageContainingAll(says, "\"" + lot + "\" in " + encoding);
        }
    }

    @Test
    void lettersInAColumnThatIsNotUsedNeedNoEncoding() {
        TableImport table =
                open(upload("order,part,qty,text\nA,P,1,台北".getBytes(Charset.forName("Big5"))), Choices.NONE);
        assertThat(orders(table)).isEqualTo("A P 1");
        assertThat(notes(table)).contains("no value that is used depends on it");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            order,part,qty~A,P,"1,000"~B,P,500 pcs            | A P 1000, B P 500 | "1,000" is read as 1000, which is a guess
            order;part;qty~A;P;5,000~B;P;1.200,000 ST         | A P 5, B P 1200 | as "1.200,000" shows
            order;part;qty~A;P;1.000~B;P;1.500                | A P 1000, B P 1500 | as "1.500" shows
            order,part,qty,due~A,P,1,31-Dec-26~B,P,1,31DEC2026 | A P 1 2026-12-31, B P 1 2026-12-31 |
            order,part,qty,due~A,P,1,31.12.26~B,P,1,00.00.0000 | A P 1 2026-12-31, B P 1 | "31.12.26" is 2026-12-31
            order,part,qty,due~A,P,1,2026-12-31T23:30:00-05:00 | A P 1 2026-12-31 |
            order,part,qty,due~A,P,1,1/5/27~B,P,1,31/1/2027    | A P 1 2027-05-01, B P 1 2027-01-31 | day-first
            Week 3~order,part,qty,note~A,P,1,~,,,late~Total,,1, | A P 1 | above the header: row 1. Not read, with nothing in the columns that are used: row 4. Not read, as a total: row 5.
            order,part,qty,due,lot~A,P,1.500E+03,46402,~B,P,５,, | A P 1500 2027-01-15, B P 5 | so 2027-01-15, is a guess. Columns with no values: "lot".
            order,part,qty~A,P,4E+00                           | A P 4 |
            x,order,part,qty~,A,P,1~*,,,1                      | A P 1 | as a total: row 3.
            lot,order,part,qty~Total,A,P,1                     | A P 1 Total |
            order,part,qty,Material~A,P,1,steel                | A P 1 | It could also be "Material".
            order,part,qty,recipie~A,P,1,full                  | A P 1 | Is "recipie" meant to be recipe?
            order,part,qty,,note,note~A,P,1,x,y,z              | A P 1 | "column D", "note (E)", "note (F)"
            """)
    void readsValuesAsTheirColumnShows(String text, String orders, @Nullable String note) {
        TableImport table = csv(text);
        assertThat(orders(table)).isEqualTo(orders);
        assertThat(notes(table)).contains(note == null ? "" : note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            order,part,qty,due~A,P,1,1/5/2027                  | (day-first: 2027-05-01, month-first: 2027-01-05), and no row settles it
            order,part,qty,due~A,P,1,26-12-31                  | (day-first: 2031-12-26, year-first: 2026-12-31)
            order,part,qty,due~A,P,1,1/13/2027~B,P,1,13/1/2027 | row 3: due: "13/1/2027" and "1/13/2027" do not have
            order;part;qty~A;P;5,000                           | (point: 5000, comma: 5)
            order,part,qty~A,P,5 kg                            | row 2: quantity: "5 kg" is not a number
            order,part,qty~A,P,1.2E+05                         | row 2: a spreadsheet has turned the quantity
            order,part,qty~A,P,1,000                           | row 2: there are more values than columns
            order,part,qty,Batch,Lot No~A,P,1,B,L              | More than one column fits lot: "Batch", "Lot No".
            Szám;Cikk;Darab~A;P;1                              | "order", "part", "quantity". The columns in row 1 are "Szám", "Cikk", "Darab".
            """)
    void namesWhatItMustBeTold(String text, String message) {
        assertThatThrownBy(() -> orders(csv(text))).hasMessageContaining(message);
    }

    @Test
    void choicesAreRememberedForTheSameHeaderAlone() throws IOException {
        Choices choices = Choices.parse(
                List.of("order=Szám", "part=cikk", "quantity=Darab", "due=Nap"), null, null, "month-first", "comma");
        TableImport first = open(text("Szám;Cikk;Darab;Nap~A;P;5,000;1/5/2027"), choices);
        assertThat(orders(first)).isEqualTo("A P 5 2027-01-05");
        first.remember();

        TableImport next = csv("Week 4~Szám;Cikk;Darab;Nap~B;P;7,000;2/3/2027");
        assertThat(orders(next)).isEqualTo("B P 7 2027-02-03");
        assertThat(notes(next)).contains("As chosen before for this header, \"Szám\" holds order");
        assertThat(orders(csv("Szám;Cikk;Darab;Nap~B;P;7;2/3/2027~C;P;1;13/3/2027")))
                .as("what the file shows comes first")
                .startsWith("B P 7 2027-03-02");
        assertThatThrownBy(csv("Szám;Darab;Cikk~B;7;P")::rows).hasMessageContaining("No column is known");
        assertThatThrownBy(open(text("order,part,qty~A,P,1"), choices)::rows)
                .hasMessageContaining("no column \"Szám\"");
    }

    @Test
    void aSheetCanBeChosen() {
        TableImport table = open(sample("two-sheets.xlsx"), Choices.parse(List.of(), null, "week 52", null, null));
        assertThat(orders(table)).isEqualTo("WO-2 P2 6");
        assertThat(notes(table)).contains("Not read: \"Week 51\".");
    }

    @Test
    void aFormulaWithoutAResultIsNamedAndCanBeLeftOut() {
        assertThatThrownBy(open(sample("uncached-formula.xlsx"), Choices.NONE)::rows)
                .hasMessageContaining("the lot in D2 is a formula that was saved without its result");
        Choices without = Choices.parse(List.of("none=Lot", "none=Due Date"), null, null, null, null);
        assertThat(orders(open(sample("uncached-formula.xlsx"), without))).isEqualTo("WO-1 P2 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            42           | "2026-"000      | 2026-042
            42           | \\O\\R\\D0000   | ORD0042
            265101       | 0000\\-00       | 2651-01
            265101       | 0000-00         | 2651-01
            42           | "E"0;[Red]0     | E42
            46387        | yyyymmdd        | 20261231
            135100000123 | General         | 135100000123
            135100000123 | 0               | 135100000123
            """)
    void anIdentifierIsTheTextThatItsCellShows(long number, String format, String shown) throws IOException {
        TableImport table = workbook(sheet -> {
            sheet.value(1, 0, number);
            sheet.style(1, 0).format(format).set();
            sheet.style(1, 2).format("#,##0 \"pcs\"").set();
        });
        assertThat(orders(table)).isEqualTo(shown + " P 1500");
    }

    @Test
    void aNumberThatHasLostItsLastDigitsIsRefused() throws IOException {
        assertThatThrownBy(workbook(sheet -> sheet.value(1, 0, 1234567890123450000L))::rows)
                .hasMessageContaining("Format the column as text");
    }

    @Test
    void hiddenRowsAndColumnsWithoutAHeadingAreNamed() throws IOException {
        TableImport table = workbook(sheet -> {
            sheet.value(1, 0, "A");
            sheet.value(1, 150, "rush");
            sheet.hideRow(1);
        });
        assertThat(notes(table)).isEqualTo("Columns not used: \"column EU\". Read, although hidden: row 2.");
    }

    private TableImport workbook(Consumer<Worksheet> more) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(file, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Orders");
            sheet.value(0, 0, "Order");
            sheet.value(0, 1, "Part");
            sheet.value(0, 2, "Qty");
            sheet.value(1, 1, "P");
            sheet.value(1, 2, 1500);
            more.accept(sheet);
        }
        return open(upload(file.toByteArray()), Choices.NONE);
    }

    private TableImport csv(String text) {
        return open(text(text), Choices.NONE);
    }

    private TableImport open(Upload file, Choices choices) {
        return new TableImport(file, ORDERS, choices, folder);
    }

    private static Upload text(String text) {
        return upload(text.replace('~', '\n').getBytes(UTF_8));
    }

    private static Upload upload(byte[] bytes) {
        return new Upload("orders", bytes, Path.of(""));
    }

    private static Upload sample(String name) {
        return Upload.of(Path.of("src/test/resources/tables", name));
    }

    private static String orders(TableImport table) {
        return table.rows().stream()
                .map(row -> Binder.bind(row, Order.class).toString())
                .collect(joining(", "));
    }

    private static String notes(TableImport table) {
        return String.join(" ", table.reading().notes());
    }
}
