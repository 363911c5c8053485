package io.flashline.core.parts;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Part;
import io.flashline.catalog.PartTable;
import io.flashline.core.access.Audit;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Previews;
import io.flashline.files.Choices;
import io.flashline.files.TableImport;
import io.flashline.files.Upload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A catalog file or a part table on its way into the catalog. Hold {@link Previews#ONE_AT_A_TIME} while it is in use. */
final class PartImport {
    private final CatalogFolder catalog;
    private final Upload file;
    private final @Nullable TableImport table;

    PartImport(CatalogFolder catalog, Upload file, Choices choices) {
        CatalogFolder.requireImportable(file);
        this.catalog = catalog;
        this.file = file;
        this.table = file.isYaml() ? null : PartTable.open(file, choices, catalog);
    }

    /** Empty for a catalog file. */
    Optional<TableImport> table() {
        return Optional.ofNullable(table);
    }

    /** Its parts, as the catalog would have them. */
    List<Part> preview() {
        return table == null ? Catalog.preview(catalog.folder(), file) : PartTable.preview(table, catalog);
    }

    /** Adds all of its parts or none, and returns them. */
    List<Part> add(Cabinet cabinet, String by) throws IOException {
        List<Part> parts = preview();
        if (table != null) {
            table.remember();
        }
        Path kept = table == null ? catalog.add(file) : catalog.add(table);
        cabinet.file(Audit.of(by, "parts", parts.size() + " imported from " + kept.getFileName()));
        return parts;
    }
}
