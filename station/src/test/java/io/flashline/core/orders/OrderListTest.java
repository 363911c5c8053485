package io.flashline.core.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.CatalogFolder;
import io.flashline.files.Choices;
import io.flashline.files.TableImport;
import io.flashline.files.Upload;
import io.flashline.recipe.Recipes;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderListTest {
    @ParameterizedTest
    @CsvSource({"like-erpnext, MFG-WO-2026-00001, Cancelled", "like-sap, 1001, TECO", "like-sap, 1001, DLFL"})
    void ordersThatAreOverAreLeftOutAndNamed(String name, String open, String status, @TempDir Path folder) {
        TableImport table = OrderList.open(
                Upload.of(Path.of("src/test/resources/orders", name + ".csv")),
                Choices.NONE,
                new CatalogFolder(folder));
        assertThat(OrderList.read(table, new Recipes(folder, Catalog.load(folder))))
                .map(WorkOrder::order)
                .containsExactly(open);
        assertThat(table.reading().notes().toString())
                .containsPattern("Left out, as its status is " + status + ": row [34]");
    }

    @Test
    void soAreThoseThatAreDelivered(@TempDir Path folder) {
        String text = "Order,Material,Quantity,Delivered qty\nA,KC8GF-X00S,500,500\nB,KC8GF-X00S,500,200\n";
        TableImport table = OrderList.open(
                new Upload("a.csv", text.getBytes(UTF_8), folder), Choices.NONE, new CatalogFolder(folder));
        assertThat(OrderList.read(table, new Recipes(folder, Catalog.load(folder))))
                .map(WorkOrder::order)
                .containsExactly("B");
        assertThat(table.reading().notes().toString()).contains("delivered in full: row 2", "Partly delivered");
    }
}
