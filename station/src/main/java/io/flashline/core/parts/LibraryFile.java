package io.flashline.core.parts;

import io.flashline.content.internal.ImageSurvey;
import io.flashline.recipe.Library;
import io.flashline.recipe.Release;
import io.flashline.recipe.Versions;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file of the library. It cannot be deleted while it is {@code namedBy} a released recipe. Only a disk image has {@code image}. */
public record LibraryFile(
        String name,
        long bytes,
        String sha256,
        Instant addedAt,
        List<String> namedBy,
        @Nullable ImageSurvey image) {
    static List<LibraryFile> all(Library library) {
        List<Release> releases = new Versions(library.data()).all();
        return library.items().stream()
                .map(item -> of(item, library.survey(item, false), releases))
                .toList();
    }

    static LibraryFile of(Library.Item item, Optional<ImageSurvey> image, List<Release> releases) {
        return new LibraryFile(
                item.name(),
                item.bytes(),
                item.sha256(),
                item.addedAt(),
                releases.stream()
                        .filter(release -> release.names(item.name()))
                        .map(Release::id)
                        .toList(),
                image.orElse(null));
    }
}
