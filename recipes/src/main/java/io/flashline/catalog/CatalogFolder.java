package io.flashline.catalog;

import io.flashline.files.BadInput;
import io.flashline.files.Binder;
import io.flashline.files.Choices;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.files.Table;
import io.flashline.files.TableImport;
import io.flashline.files.Upload;
import io.flashline.files.internal.Checksums;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A site's catalog files, in the order in which they override each other. */
public record CatalogFolder(Path folder) {
    private static final List<CatalogFile> BUILT_IN = Stream.of(
                    "generic",
                    "hyperstone",
                    "delkin-f300",
                    "delkin-compactflash",
                    "delkin-e200",
                    "cactus-x00s",
                    "micron",
                    "sd-usb",
                    "quirks")
            .map(name -> CatalogFile.read(Upload.builtIn("catalog/" + name + ".yaml")))
            .toList();
    private static final String ENDINGS = "ya?ml|csv|xlsx";

    /** @deprecated The first catalog reads the built-in files. */
    @Deprecated
    public static void prepare() {}

    /** The site's own files by name, and then the imported ones in the order that they came. */
    public List<Path> files() {
        return Stream.of(folder, imported())
                .flatMap(each -> Folders.list(each, ENDINGS).stream())
                .toList();
    }

    /** Where the choices made for order lists and part tables are remembered. Here they are part of every backup. */
    public Path choices() {
        return folder.resolve("choices");
    }

    public static void requireImportable(Upload file) {
        BadInput.unless(
                file.name().matches("(?i).{1,100}\\.(" + ENDINGS + "|txt|tsv|xls)"),
                "The file's name must end in .csv, .txt, .xlsx or .yaml.");
    }

    /** Keeps a table as it was read, with nothing left to guess, and its file as it came in a folder that nothing reads. */
    public Path add(TableImport table) throws IOException {
        String name = table.file().name();
        Upload plain = new Table(table.fields(), table.rows()).write(table.file());
        Durable.write(
                imported().resolve("originals").resolve(nextName(name)),
                table.file().bytes());
        return add(new Upload(name.matches("(?i).*\\.csv") ? name : name + ".csv", plain.bytes(), plain.folder()));
    }

    /** Keeps a file as it came, under the next number, so that it overrides all earlier ones and removes nothing. */
    public Path add(Upload file) throws IOException {
        Path kept = imported().resolve(nextName(file.name()));
        BadInput.unless(file.name().matches("(?i).*\\.(" + ENDINGS + ")"), "The catalog reads .csv, .xlsx and .yaml.");
        Checksums.write(kept, file.bytes());
        return kept;
    }

    private String nextName(String given) {
        int last = Folders.list(imported(), ".*").stream()
                .map(each -> each.getFileName().toString())
                .filter(name -> name.matches("\\d{5}-.*"))
                .mapToInt(name -> Integer.parseInt(name, 0, 5, 10))
                .max()
                .orElse(0);
        return "%05d-%s".formatted(last + 1, given.replaceAll("[^\\w.-]", "_"));
    }

    Stream<CatalogFile> afterBuiltIn() {
        Checksums.covered(imported()).forEach(Checksums::require);
        return Stream.concat(BUILT_IN.stream(), files().stream().map(this::read));
    }

    /** A table that was put here by hand reads as {@code check} reads it. One that an earlier release took still loads. */
    private CatalogFile read(Path path) {
        Upload file = Upload.of(path);
        if (file.isYaml() || path.startsWith(imported())) {
            return CatalogFile.read(file);
        }
        try {
            CatalogFile table =
                    CatalogFile.ofRows(PartTable.open(file, Choices.NONE, this).rows());
            table.parts().forEach(row -> Binder.bind(row, PartRow.class));
            return table;
        } catch (BadInput refused) {
            return asBefore(file, refused);
        }
    }

    private static CatalogFile asBefore(Upload file, BadInput refused) {
        try {
            CatalogFile table = CatalogFile.read(file);
            table.parts().forEach(row -> Binder.bind(row, PartRow.class));
            System.getLogger(CatalogFolder.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            refused.getMessage() + " For now, only the columns that bear a field's own name are read.");
            return table;
        } catch (BadInput broken) {
            throw refused;
        }
    }

    private Path imported() {
        return folder.resolve("imported");
    }
}
