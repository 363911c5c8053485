package io.flashline.catalog;

import io.flashline.files.BadInput;
import io.flashline.files.Choices;
import io.flashline.files.Headings;
import io.flashline.files.Table;
import io.flashline.files.TableImport;
import io.flashline.files.Upload;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parts from a CSV or xlsx file that another program or a person made. */
public final class PartTable {
    public static final Headings HEADINGS = new Headings("parts", PartRow.class);

    private PartTable() {}

    public static TableImport open(Upload file, Choices choices, CatalogFolder catalog) {
        return new TableImport(file, HEADINGS, choices, catalog.choices());
    }

    /** The parts as they would be if the table were imported. */
    public static List<Part> preview(TableImport table, CatalogFolder catalog) {
        Upload plain = plain(table);
        try {
            return Catalog.preview(catalog.folder(), plain);
        } catch (BadInput e) {
            Matcher row = Pattern.compile(Pattern.quote(plain.name()) + ", row (\\d+): (.*)", Pattern.DOTALL)
                    .matcher(e.getMessage());
            throw row.matches()
                    ? table.rows().get(Integer.parseInt(row.group(1)) - 2).mistake(row.group(2))
                    : e;
        }
    }

    /** With nothing left to guess or to choose, so that it reads the same for ever. */
    static Upload plain(TableImport table) {
        return new Table(table.fields(), CatalogFile.ofRows(table.rows()).parts()).write(table.file());
    }
}
