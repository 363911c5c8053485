package io.flashline.orders;

import io.flashline.catalog.PartRow;
import io.flashline.files.BadInput;
import io.flashline.files.Binder;
import io.flashline.files.Table;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.recipe.Recipes;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Work orders from a CSV or xlsx file. */
public final class OrderList {
    private static final List<String> COLUMNS = Binder.keys(WorkOrder.class);

    private OrderList() {}

    /** As against a part table, which has neither of these columns. */
    public static boolean is(Upload file) {
        List<String> either = Stream.concat(COLUMNS.stream(), Binder.keys(PartRow.class).stream())
                .toList();
        return !Collections.disjoint(Table.read(file, either).columns(), List.of("order", "quantity"));
    }

    public static List<WorkOrder> read(Upload file, Recipes recipes) {
        Map<String, WorkOrder> orders = new LinkedHashMap<>();
        for (Tree row : Table.read(file, COLUMNS).rows()) {
            WorkOrder written = Binder.bind(row, WorkOrder.class);
            WorkOrder order = row.at(() -> written.checked(recipes));
            if (orders.put(order.order(), order) != null) {
                throw row.mistake("the order " + order.order() + " is there twice.");
            }
        }
        BadInput.unless(!orders.isEmpty(), file.name() + " has a header and no orders.");
        return List.copyOf(orders.values());
    }
}
