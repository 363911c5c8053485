package io.flashline.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.files.Names;
import io.flashline.run.Cause;
import io.flashline.ui.DeskPhrases;
import io.flashline.ui.VerdictPhrases;
import io.flashline.units.Words;
import io.quarkus.qute.i18n.MessageBundle;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the bundles against each other, and against the source that says their English. */
class PhrasesTest {
    private static final String LITERAL = "\"((?:[^\"\\\\\\n]|\\\\.)*+)\"";
    private static final Map<Path, String> SOURCES = new HashMap<>();

    @BeforeAll
    static void readSources() throws IOException {
        for (String module : List.of("device-io", "recipes", "station")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main"))) {
                for (Path file : files.filter(path -> path.toString().matches(".*\\.(java|yaml)"))
                        .toList()) {
                    SOURCES.put(file, Files.readString(file));
                }
            }
        }
    }

    @Test
    void everyLanguageHasEveryPhraseWithItsPlaceholders() throws IOException {
        assertThat(Phrase.BY_KEY)
                .as("no two bundles share a key")
                .hasSize(Phrase.BUNDLES.stream()
                        .mapToInt(bundle -> bundle.getMethods().length)
                        .sum());
        for (String tag : Tags.TRANSLATED) {
            Properties translated = new Properties();
            for (Class<?> bundle : Phrase.BUNDLES) {
                String file =
                        "/messages/" + bundle.getAnnotation(MessageBundle.class).value() + "_" + tag + ".properties";
                try (Reader in = new InputStreamReader(bundle.getResourceAsStream(file), UTF_8)) {
                    translated.load(in);
                }
            }
            Phrase.BY_KEY.forEach((key, phrase) -> {
                assertThat(translated.getProperty(key)).as("%s in %s", key, tag).isNotBlank();
                assertThat(Phrase.placeholdersIn(translated.getProperty(key)))
                        .as("%s in %s", key, tag)
                        .containsExactlyInAnyOrderElementsOf(Phrase.placeholdersIn(phrase.english()))
                        .containsExactlyInAnyOrderElementsOf(phrase.placeholders());
            });
        }
    }

    @Test
    void everyCauseAndBinHasItsPhrase() {
        for (Cause cause : Cause.values()) {
            assertThat(EnglishText.pieces(cause.advice()))
                    .as("the advice of %s in VerdictPhrases", cause)
                    .extracting(piece -> piece.phrase() == null
                            ? "none"
                            : Names.normal(piece.phrase().key()))
                    .containsExactly(Names.of(cause));
        }
        for (Cause.Bin bin : Cause.Bin.values()) {
            assertThat(Phrase.BY_KEY).containsKey(Names.of(bin) + "Bin");
        }
    }

    @Test
    void everyStepActivityAndLimitedMeasureHasItsPhrase() {
        List<String> steps = found("/Steps.java", "(?:step|entry)\\(" + LITERAL);
        List<String> activities = found(".java", "\\.(?:moving|counting|waiting|ask(?=\\(\"[A-Z]))\\(\\s*" + LITERAL);
        List<String> measures = found(".yaml", "measure: ([a-z-]+)");
        assertThat(List.of(steps, activities, measures)).allMatch(names -> names.size() > 15);
        assertThat(Stream.of(
                                steps.stream().map(step -> step.replace('-', ' ')),
                                activities.stream(),
                                measures.stream().map(Words::name))
                        .flatMap(names -> names)
                        .filter(name -> EnglishText.pieces(name).get(0).phrase() == null))
                .as("names without a phrase")
                .isEmpty();
    }

    @Test
    void everyMarkAndEverythingThatTheDeskSaysIsInAPhrase() {
        List<String> said = new ArrayList<>(found(".java", "\\bmark\\(\\s*" + LITERAL));
        for (String file : List.of("Desk", "Pick", "LinePages", "Tiles", "Faces", "Keyboards")) {
            found("/" + file + ".java", LITERAL).stream()
                    .filter(text -> text.matches(".*[a-z] [a-z].*"))
                    .forEach(said::add);
        }
        assertThat(said).hasSizeGreaterThan(40);
        assertThat(said.stream()
                        .filter(text -> Phrase.BY_KEY.values().stream()
                                .noneMatch(phrase -> phrase.english().contains(text.strip()))))
                .as("words without a phrase")
                .isEmpty();
    }

    /** A sentence that is reworded in the source alone would go back to English on every page. */
    @Test
    void theSourceStillSaysWhatEachPhraseIsFoundBy() {
        Set<String> literals = Stream.concat(
                        found(".java", LITERAL).stream(), Stream.of("complete", "closed", "part: ", "order: "))
                .filter(text -> !text.matches("\\w{0,3}"))
                .map(String::strip)
                .collect(toSet());
        assertThat(Phrase.BY_KEY.values().stream()
                        .filter(phrase -> Set.of(DeskPhrases.class, VerdictPhrases.class)
                                .contains(phrase.method().getDeclaringClass()))
                        .filter(phrase -> !Stream.of(Phrase.PLACEHOLDER.split(phrase.english()))
                                .allMatch(part -> isMadeOf(part.strip(), literals)))
                        .map(Phrase::english))
                .as("phrases that nothing says")
                .isEmpty();
    }

    private static boolean isMadeOf(String text, Set<String> literals) {
        for (int end = text.length(); end > 0; end--) {
            if (literals.contains(text.substring(0, end))
                    && isMadeOf(text.substring(end).strip(), literals)) {
                return true;
            }
        }
        return text.isEmpty();
    }

    private static List<String> found(String fileEnding, String regex) {
        Pattern pattern = Pattern.compile(regex);
        return SOURCES.entrySet().stream()
                .filter(source -> source.getKey().toString().endsWith(fileEnding))
                .flatMap(source -> pattern.matcher(source.getValue()).results())
                .map(match -> match.group(1).replace("\\\"", "\""))
                .toList();
    }
}
