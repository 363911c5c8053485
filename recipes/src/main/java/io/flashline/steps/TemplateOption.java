package io.flashline.steps;

import static java.util.Objects.requireNonNull;

import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import io.flashline.files.internal.Encodings;
import io.flashline.template.Format;
import io.flashline.template.Template;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A template as a recipe gives it: in place, or as a file. */
record TemplateOption(@Nullable String text, @Nullable Path file, Format format) {
    TemplateOption {
        BadInput.unless((text == null) != (file == null), "give either template or template-file.");
    }

    /** For what has no name of its own to tell the format by. */
    static TemplateOption orText(@Nullable String text, @Nullable Path file, @Nullable Format given) {
        return new TemplateOption(text, file, format(given, "", file).orElse(Format.TEXT));
    }

    /** {@code target} is what it is the template of. A file is read anew, as the recipe itself is. */
    Template read(String target) {
        return file != null
                ? new Template(file.getFileName().toString(), Upload.of(file).text(), format)
                : new Template("the template of " + target, requireNonNull(text), format);
    }

    /** As the file was saved. */
    List<String> lineEnds() {
        List<String> ends = file == null
                ? List.of()
                : Pattern.compile("\r\n|\r|\n")
                        .matcher(Encodings.decode(Upload.of(file)))
                        .results()
                        .map(MatchResult::group)
                        .toList();
        return ends.isEmpty() ? List.of("\n") : ends;
    }

    /** As given, or else by the first of these names whose ending says. */
    static Optional<Format> format(@Nullable Format given, String target, @Nullable Path file) {
        return Optional.ofNullable(given).or(() -> Format.of(target)).or(() -> Format.of(String.valueOf(file)));
    }
}
