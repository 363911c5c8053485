package io.flashline.core.orders;

import io.flashline.catalog.CatalogFolder;
import io.flashline.files.BadInput;
import io.flashline.files.Binder;
import io.flashline.files.Choices;
import io.flashline.files.Headings;
import io.flashline.files.TableImport;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.recipe.Recipes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Work orders from a CSV or xlsx file. */
public final class OrderList {
    private static final Headings HEADINGS = new Headings("orders", WorkOrder.class);

    private OrderList() {}

    public static TableImport open(Upload file, Choices choices, CatalogFolder catalog) {
        return new TableImport(file, HEADINGS, choices, catalog.choices());
    }

    public static List<WorkOrder> read(TableImport table, Recipes recipes) {
        Map<String, WorkOrder> orders = new LinkedHashMap<>();
        for (Tree row : table.rows()) {
            WorkOrder written = Binder.bind(row, WorkOrder.class);
            WorkOrder order = row.at(() -> written.checked(recipes));
            if (orders.put(order.order(), order) != null) {
                throw row.mistake("the order " + order.order() + " is there twice.");
            }
        }
        BadInput.unless(!orders.isEmpty(), table.file().name() + " has a header and no orders.");
        return List.copyOf(orders.values());
    }
}
