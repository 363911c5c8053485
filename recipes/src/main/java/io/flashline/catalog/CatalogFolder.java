package io.flashline.catalog;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.files.Upload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A site's catalog files, in the order in which they override each other. */
public record CatalogFolder(Path folder) {
    private static final List<String> BUILT_IN = List.of(
            "generic", "hyperstone", "delkin-f300", "delkin-compactflash", "delkin-e200", "cactus-x00s", "micron");
    private static final String ENDINGS = "ya?ml|csv|xlsx";

    /** The site's own files by name, and then the imported ones in the order that they came. */
    public List<Path> files() {
        return Stream.of(folder, imported())
                .flatMap(each -> Folders.list(each, ENDINGS).stream())
                .toList();
    }

    public static void requireImportable(Upload file) {
        BadInput.unless(
                file.name().matches("(?i).{1,100}\\.(" + ENDINGS + ")"),
                "The file's name must end in .csv, .xlsx or .yaml.");
    }

    /** Keeps a file as it came, under the next number, so that it overrides all earlier ones and removes nothing. */
    public Path add(Upload file) throws IOException {
        int last = Folders.list(imported(), ".*").stream()
                .map(each -> each.getFileName().toString())
                .filter(name -> name.matches("\\d{5}-.*"))
                .mapToInt(name -> Integer.parseInt(name, 0, 5, 10))
                .max()
                .orElse(0);
        Path kept = imported().resolve("%05d-%s".formatted(last + 1, file.name().replaceAll("[^\\w.-]", "_")));
        Durable.write(kept, file.bytes());
        return kept;
    }

    Stream<Upload> afterBuiltIn() {
        return Stream.concat(
                BUILT_IN.stream().map(name -> Upload.builtIn("catalog/" + name + ".yaml")),
                files().stream().map(Upload::of));
    }

    private Path imported() {
        return folder.resolve("imported");
    }
}
