package io.flashline.core.language;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in languages and the site's, as its files are now. Nothing is read until a page asks. */
@Singleton
public class Languages {
    /** The attribute of a signed-in user's identity that holds their language. */
    public static final String CHOSEN = "language";

    private final Path folder;
    private final Notices notices;
    private @Nullable List<String> loadedFrom;
    private Map<String, Language> byTag = Map.of();

    @Inject
    Languages(Setup setup, Notices notices) {
        this(setup.data().languages(), notices);
    }

    Languages(Path folder, Notices notices) {
        this.folder = folder;
        this.notices = notices;
    }

    public Collection<Language> all() {
        return current().values();
    }

    /** The user's language, or else the first of the browser's that the station has, or else English. */
    public Language choose(@Nullable String chosen, @Nullable String acceptLanguage) {
        Map<String, Language> now = current();
        return requireNonNull(now.get(Stream.concat(
                        Stream.ofNullable(chosen),
                        LanguageTags.accepted(requireNonNullElse(acceptLanguage, "")).stream())
                .flatMap(tag -> LanguageTags.nearest(tag, now.keySet()).stream())
                .findFirst()
                .orElse(LanguageTags.ENGLISH)));
    }

    private synchronized Map<String, Language> current() {
        // Editors keep hidden files and backups beside the one that is open.
        List<File> files = Stream.of(requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                .filter(file ->
                        !file.getName().startsWith(".") && !file.getName().endsWith("~"))
                .sorted()
                .toList();
        List<String> stamps = files.stream()
                .map(file -> file + " " + file.length() + " " + file.lastModified())
                .toList();
        if (!stamps.equals(loadedFrom)) {
            byTag = load(files);
            loadedFrom = stamps;
        }
        return byTag;
    }

    private Map<String, Language> load(List<File> files) {
        Map<String, Map<String, String>> site = new HashMap<>();
        List<String> mistakes = new ArrayList<>();
        for (File file : files) {
            try {
                LanguageFile read = LanguageFile.read(Upload.of(file.toPath()));
                BadInput.unless(
                        site.putIfAbsent(read.tag(), read.phrases()) == null,
                        file + " is the second file for " + read.tag() + ".");
                mistakes.addAll(read.mistakes());
            } catch (BadInput e) {
                mistakes.add(e.getMessage());
            }
        }
        if (mistakes.isEmpty()) {
            notices.clear(Notices.Topic.LANGUAGES);
        } else {
            notices.post(Notices.Topic.LANGUAGES, "Some of the site's phrases are not used. " + mistakes.get(0));
        }
        Map<String, Language> all = new TreeMap<>();
        Stream.of(List.of(LanguageTags.ENGLISH), LanguageTags.TRANSLATED, site.keySet())
                .flatMap(Collection::stream)
                .forEach(tag -> {
                    Map<String, String> phrases = new HashMap<>();
                    LanguageTags.chain(tag)
                            .forEach(link -> site.getOrDefault(link, Map.of()).forEach(phrases::putIfAbsent));
                    all.put(tag, new Language(tag, phrases));
                });
        return all;
    }
}
