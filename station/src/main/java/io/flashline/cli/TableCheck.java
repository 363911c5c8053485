package io.flashline.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Part;
import io.flashline.catalog.PartTable;
import io.flashline.core.orders.OrderList;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.files.Choices;
import io.flashline.files.Names;
import io.flashline.files.Reading;
import io.flashline.files.TableImport;
import io.flashline.files.Upload;
import io.flashline.recipe.Recipes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The part of {@code check} that reads order lists and part tables, with the choices that their previews offer. */
final class TableCheck {
    private enum Kind {
        ORDERS,
        PARTS
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Read(
            String kind,
            @Nullable List<WorkOrder> orders,
            @Nullable List<Part> parts,
            @JsonUnwrapped Reading reading) {}

    @Option(
            names = "--as",
            paramLabel = "KIND",
            description = "A table holds orders or parts. Default: as its header shows.")
    private @Nullable String kind;

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADING",
            description = "Which column holds a field, such as lot=Charge. none=HEADING leaves a column out.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--encoding", paramLabel = "NAME", description = "A CSV file's, such as Shift_JIS or windows-1250.")
    private @Nullable String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Default: every sheet with the first table's header.")
    private @Nullable String sheet;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "day-first, month-first or year-first.")
    private @Nullable String dateOrder;

    @Option(names = "--decimal-mark", paramLabel = "MARK", description = "point or comma, for numbers such as 1,200.")
    private @Nullable String decimalMark;

    @Option(names = "--remember", description = "Keep these choices for the next table with this header.")
    private boolean remember;

    void requireUnused(Upload file) {
        BadInput.unless(
                kind == null && !remember && choices().equals(Choices.NONE),
                file.name() + " is YAML, and these options are for tables.");
    }

    void run(Upload file, Setup setup, Output output) {
        CatalogFolder catalog = new CatalogFolder(setup.data().catalog());
        TableImport table = open(file, catalog);
        Reading reading = table.reading();
        try {
            if (table.known() == PartTable.HEADINGS) {
                List<Part> parts = PartTable.preview(table, catalog);
                keep(table);
                output.print(new Read("parts", null, parts, reading), () -> lines(parts) + text(reading));
            } else {
                List<WorkOrder> orders = OrderList.read(table, Recipes.of(setup.site()));
                keep(table);
                output.print(new Read("orders", orders, null, reading), () -> orderLines(orders) + text(reading));
            }
        } catch (BadInput e) {
            // A guess may be what went wrong.
            throw new BadInput(e.getMessage() + notes(reading));
        }
    }

    static Columns lines(List<Part> parts) {
        Columns lines = new Columns().add("Part", "Family", "Capacity", "Model", "Flash", "Firmware");
        parts.forEach(part -> lines.add(
                part.partNumber(),
                part.family(),
                part.describeCapacity(),
                String.join(" | ", part.models()),
                part.traits().flash(),
                String.join(" | ", part.traits().firmware())));
        return lines;
    }

    private static Columns orderLines(List<WorkOrder> orders) {
        Columns lines =
                new Columns().add("Order", "Part", "Quantity", "Lot", "Recipe", "Due", "First serial", "Last serial");
        orders.forEach(order -> lines.add(
                order.order(),
                order.part(),
                order.quantity(),
                order.lot(),
                order.recipe(),
                order.due(),
                order.firstSerial(),
                order.lastSerial()));
        return lines;
    }

    /** An order list, unless it lacks what one needs and more of its columns are those of a part table. */
    private TableImport open(Upload file, CatalogFolder catalog) {
        if (kind != null) {
            return Names.parse(Kind.class, kind) == Kind.PARTS
                    ? PartTable.open(file, choices(), catalog)
                    : OrderList.open(file, choices(), catalog);
        }
        TableImport orders = OrderList.open(file, choices(), catalog);
        if (orders.fields().containsAll(List.of("order", "part", "quantity"))) {
            return orders;
        }
        TableImport parts = PartTable.open(file, choices(), catalog);
        int moreForParts = parts.fields().size() - orders.fields().size();
        // ID and Name are only guessed to be an order's number, and part tables have them too.
        return moreForParts > 0
                        || (moreForParts == 0
                                && parts.fields().size() > 1
                                && !orders.fields().contains("quantity"))
                ? parts
                : orders;
    }

    private void keep(TableImport table) {
        try {
            if (remember) {
                table.remember();
            }
        } catch (IOException e) {
            throw new BadInput("The choices cannot be kept: " + BadInput.describe(e) + ".");
        }
    }

    private Choices choices() {
        return Choices.parse(columns, encoding, sheet, dateOrder, decimalMark);
    }

    private static String text(Reading reading) {
        return reading.columns().stream()
                        .filter(column -> column.field() != null)
                        .map(column -> column.field() + " from \"" + column.heading() + "\"")
                        .collect(joining(", ", "\nRead: ", "."))
                + notes(reading);
    }

    private static String notes(Reading reading) {
        return reading.notes().stream().map(note -> "\n" + note).collect(joining());
    }
}
