package io.flashline.parts;

import io.flashline.recipe.Library;
import io.flashline.recipe.Release;
import io.flashline.recipe.Versions;
import java.time.Instant;
import java.util.List;

/** A file of the library. It cannot be deleted while it is {@code namedBy} a released recipe. */
public record LibraryFile(String name, long bytes, String sha256, Instant addedAt, List<String> namedBy) {
    static List<LibraryFile> all(Library library) {
        List<Release> releases = new Versions(library.data()).all();
        return library.items().stream().map(item -> of(item, releases)).toList();
    }

    static LibraryFile of(Library.Item item, List<Release> releases) {
        return new LibraryFile(
                item.name(),
                item.bytes(),
                item.sha256(),
                item.addedAt(),
                releases.stream()
                        .filter(release -> release.names(item.name()))
                        .map(Release::id)
                        .toList());
    }
}
