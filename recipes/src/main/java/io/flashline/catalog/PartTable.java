package io.flashline.catalog;

import io.flashline.files.Choices;
import io.flashline.files.Headings;
import io.flashline.files.TableImport;
import io.flashline.files.Upload;
import java.util.List;

/** Parts from a CSV or xlsx file that another program or a person made. */
public final class PartTable {
    public static final Headings HEADINGS = new Headings("parts", PartRow.class);

    private PartTable() {}

    public static TableImport open(Upload file, Choices choices, CatalogFolder catalog) {
        return new TableImport(file, HEADINGS, choices, catalog.choices());
    }

    /** The parts as they would be if the table were imported. */
    public static List<Part> preview(TableImport table, CatalogFolder catalog) {
        return Catalog.preview(catalog.folder(), CatalogFile.ofRows(table.rows()));
    }
}
