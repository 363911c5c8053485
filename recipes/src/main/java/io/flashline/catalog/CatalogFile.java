package io.flashline.catalog;

import io.flashline.files.Binder;
import io.flashline.files.Table;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** One catalog file as it was written. A table holds parts alone. */
public record CatalogFile(
        List<Tree> layouts, List<Tree> families, List<Tree> parts, List<Tree> revisions, List<Tree> quirks) {
    public CatalogFile(List<Tree> layouts, List<Tree> families, List<Tree> parts, List<Tree> revisions) {
        this(layouts, families, parts, revisions, List.of());
    }

    public CatalogFile(List<Tree> layouts, List<Tree> families, List<Tree> parts) {
        this(layouts, families, parts, List.of());
    }

    public static CatalogFile read(Upload file) {
        if (file.isYaml()) {
            return Binder.bind(Yaml.read(file), CatalogFile.class);
        }
        return ofRows(Table.read(file, Binder.keys(PartRow.class)).rows());
    }

    static CatalogFile ofRows(List<Tree> rows) {
        Set<String> numbers = new HashSet<>();
        for (Tree row : rows) {
            String number = row instanceof Tree.Fields map && map.fields().get("number") instanceof Tree.Text value
                    ? value.text()
                    : "";
            if (!number.isEmpty() && !numbers.add(number.toUpperCase(Locale.ROOT))) {
                throw row.mistake("the part " + number + " is there twice.");
            }
        }
        return new CatalogFile(List.of(), List.of(), rows);
    }
}
