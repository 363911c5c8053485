package io.flashline.core.language;

import static java.util.stream.Collectors.joining;

import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.message.Phrase;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A site's phrases for one language, such as languages/fr.properties. A line with a mistake is left out. */
public record LanguageFile(String tag, Map<String, String> phrases, List<String> mistakes) {
    private static final Pattern NAME =
            Pattern.compile("(?is)(?:.*/)?(([a-z]{2,3})(?:[-_][a-z]{4})?(?:[-_](?:[a-z]{2}|\\d{3}))?)\\.properties");

    public static boolean isOne(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".properties");
    }

    public static LanguageFile read(Upload file) {
        Matcher name = NAME.matcher(file.name());
        BadInput.unless(
                name.matches()
                        && !Locale.forLanguageTag(name.group(2))
                                .getDisplayLanguage(Locale.ENGLISH)
                                .equalsIgnoreCase(name.group(2)),
                file.name() + " is not named for a language, as fr.properties and pt-BR.properties are.");
        LanguageFile read =
                new LanguageFile(LanguageTags.chain(name.group(1)).get(0), new TreeMap<>(), new ArrayList<>());
        Map<String, Integer> firstLines = new HashMap<>();
        List<String> lines = file.text().lines().toList();
        int next = 0;
        while (next < lines.size()) {
            int number = next + 1;
            StringBuilder entry = new StringBuilder(lines.get(next++).strip());
            while (next < lines.size() && goesOn(entry.toString())) {
                entry.append('\n').append(lines.get(next++).strip());
            }
            try {
                parse(entry.toString()).forEach((key, wording) -> {
                    Integer first = firstLines.putIfAbsent(key, number);
                    BadInput.unless(first == null, key + " is on line " + first + " too.");
                    read.phrases.put(key, checked(key, wording));
                });
            } catch (BadInput e) {
                read.mistakes.add(file.name() + ", line " + number + ": " + e.getMessage());
            }
        }
        return read;
    }

    /** The keys and the English of what this file leaves in English. A built-in language lacks nothing. */
    public Map<String, String> missing() {
        Map<String, String> missing = new TreeMap<>();
        List<String> chain = LanguageTags.chain(tag);
        if (!chain.contains(LanguageTags.ENGLISH) && Collections.disjoint(chain, LanguageTags.TRANSLATED)) {
            Phrases.BY_KEY.forEach((key, phrase) -> missing.put(key, phrase.wording()));
            missing.keySet().removeAll(phrases.keySet());
        }
        return missing;
    }

    private static boolean goesOn(String entry) {
        return !entry.startsWith("#")
                && !entry.startsWith("!")
                && entry.replace("\\\\", "").endsWith("\\");
    }

    static Map<String, String> parse(String entry) {
        Properties one = new Properties();
        try {
            one.load(new StringReader(entry));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInput("a backslash and a u must be followed by four hexadecimal digits.");
        }
        Map<String, String> found = new HashMap<>();
        one.forEach(
                (key, wording) -> found.put(key.toString(), wording.toString().strip()));
        return found;
    }

    private static String checked(String key, String wording) {
        Phrase phrase = Optional.ofNullable(Phrases.BY_KEY.get(key))
                .orElseThrow(() -> new BadInput("there is no phrase \"" + key + "\". "
                        + Names.likely(key, Phrases.BY_KEY.keySet())
                                .map(meant -> "Did you mean \"" + meant + "\"?")
                                .orElse("A line reads key=text.")));
        List<String> placeholders = Phrase.placeholdersIn(phrase.wording());
        BadInput.unless(!wording.isEmpty(), key + " has no text.");
        BadInput.unless(
                Set.copyOf(Phrase.placeholdersIn(wording)).equals(Set.copyOf(placeholders))
                        && Phrase.PLACEHOLDER.matcher(wording).replaceAll("").matches("[^{}]*"),
                key + " must have "
                        + (placeholders.isEmpty()
                                ? "no braces"
                                : placeholders.stream()
                                                .map(name -> "{" + name + "}")
                                                .collect(joining(" and ")) + ", and no other braces")
                        + ". In English it is: " + phrase.wording());
        return wording;
    }
}
