package io.flashline.core.language;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import io.flashline.card.Context;
import io.flashline.card.Meter;
import io.flashline.catalog.Catalog;
import io.flashline.files.Names;
import io.flashline.message.Message;
import io.flashline.message.Phrase;
import io.flashline.recipe.Recipes;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Limit;
import io.flashline.run.Traveller;
import io.flashline.ui.PagePhrases;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhrasesTest {
    @Test
    void everyLanguageHasEveryPhraseWithItsPlaceholders() {
        assertThat(Phrases.all().map(Phrase::key)).doesNotHaveDuplicates();
        for (String tag : LanguageTags.TRANSLATED) {
            Map<String, String> translated = Language.builtIn(tag);
            assertThat(translated.keySet()).as(tag).containsExactlyInAnyOrderElementsOf(Phrases.BY_KEY.keySet());
            Phrases.BY_KEY.forEach((key, phrase) -> assertThat(Phrase.placeholdersIn(translated.get(key)))
                    .as("%s in %s", key, tag)
                    .containsExactlyInAnyOrderElementsOf(Phrase.placeholdersIn(phrase.wording())));
        }
    }

    @Test
    void aPagesPhraseTakesItsValuesInTheOrderOfItsEnglish() {
        for (Method method : PagePhrases.class.getMethods()) {
            assertThat(Stream.of(method.getParameters()).map(parameter -> parameter.getName()))
                    .containsExactlyElementsOf(
                            Phrase.placeholdersIn(Phrases.of(method).wording()));
        }
    }

    @Test
    void everyBinAndEveryFigureWithAStandardLimitHasItsPhrase(@TempDir Path folder) {
        for (Cause.Bin bin : Cause.Bin.values()) {
            assertThat(Phrases.BY_KEY).containsKey(Names.of(bin) + "Bin");
        }
        assertThat(Stream.of(Figure.values()).map(Names::of))
                .containsAll(new Recipes(folder.resolve("recipes"), Catalog.load(folder))
                        .named("production").steps().stream()
                                .flatMap(step -> step.limits().stream())
                                .map(Limit::measure)
                                .toList());
    }

    /** Earlier versions stored these as they stand, and the last keeps a master from being erased. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            No flush goes through a bridge, and the drive has a write cache. | markNoFlush | a bridge
            It failed 3 good cards in a row.                                 | struckOut   | 3
            Bent pin.                                                        |             | Bent pin.
            Set aside for a master card.                                     | forMasters  | Master
            """)
    void whatWasStoredInEnglishIsFoundAgain(String english, String key, String inGerman) {
        Message found = Phrases.stored(english);
        assertThat(found.sentences().get(0).key()).isEqualTo(key);
        assertThat(found.english()).isEqualTo(english);
        assertThat(new Language("de", Map.of()).say(found)).contains(inGerman);
    }

    /** The methods that take plain text remain for users' own steps. */
    @Test
    void noMarkOrActivityOfOursLacksAKey() {
        ArchRuleDefinition.noClasses()
                .that()
                .doNotBelongToAnyOf(Meter.class, Context.class, Bench.class)
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "it takes plain text",
                        call -> Stream.of(Meter.class, Context.class, Traveller.class)
                                        .anyMatch(call.getTargetOwner()::isAssignableTo)
                                && call.getName().matches("mark|moving|counting|waiting|ask")
                                && call.getTarget()
                                        .getRawParameterTypes()
                                        .get(0)
                                        .isEquivalentTo(String.class)))
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("io.flashline"));
    }
}
