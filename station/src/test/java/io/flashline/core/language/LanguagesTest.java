package io.flashline.core.language;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.core.setup.Notices;
import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import io.flashline.message.Message;
import io.flashline.ui.PagePhrases;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguagesTest {
    private final Notices notices = new Notices();
    private Languages languages;

    @TempDir
    Path folder;

    @BeforeEach
    void open() {
        languages = new Languages(folder, notices);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            | | en
            | de-AT,en;q=0.5 | de
            | fr,es-419;q=0.8,en;q=0.5 | es
            | en;q=0.4,de;q=0.9 | de
            | en-GB,de | en
            | de;q=0 | en
            | zh | zh-Hans
            | zh-CN | zh-Hans
            | zh-Hans-HK | zh-Hans
            | zh-TW,zh;q=0.9 | zh-Hant
            | ZH-hk | zh-Hant
            | zh-Hant | zh-Hant
            | * | en
            | de;q=high,,- | en
            | - | en
            es | de | es
            '' | de | de
            fr | de | de
            """)
    void theUsersLanguageComesBeforeTheBrowsers(String chosen, String header, String tag) {
        assertThat(languages.choose(chosen, header).tag()).isEqualTo(tag);
    }

    @Test
    void aFileAddsALanguageAtOnceAndWhatItLacksIsEnglish() throws IOException {
        assertThat(languages.choose(null, "fr").tag()).isEqualTo("en");
        Files.writeString(folder.resolve("fr.properties"), "passBin=Bac BON\nstepOf=Étape {number} sur {steps}");
        Files.writeString(folder.resolve("fr_CA.properties"), "passBin=Bac OK");
        PagePhrases canadian = languages.choose(null, "fr-CA").page();
        assertThat(List.of(canadian.passBin(), canadian.stepOf(2, 9), canadian.holdBin()))
                .containsExactly("Bac OK", "Étape 2 sur 9", "HOLD bin");
        assertThat(languages.choose(null, "fr-BE").page().passBin()).isEqualTo("Bac BON");
        assertThat(languages.choose(null, "fr-CA").page()).isEqualTo(canadian);
    }

    @Test
    void aMistakeCostsOnlyItsLineAndIsANoticeUntilItIsMended() throws IOException {
        Files.writeString(folder.resolve("en.properties"), "passBin=Green tray\nlastCard=Was {config:secret}");
        PagePhrases say = languages.choose(null, null).page();
        assertThat(say.lastCard(say.passBin())).isEqualTo("Last card: Green tray");
        assertThat(notices.all())
                .singleElement()
                .asString()
                .contains("en.properties, line 2: lastCard must have {bin}");
        Files.writeString(folder.resolve("en.properties"), "passBin=Green tray");
        languages.all();
        assertThat(notices.all()).isEmpty();
    }

    @Test
    void englishIsTranslatedSentenceBySentenceAndUsersTextStaysText() {
        Language french = new Language(
                "fr",
                Map.of(
                        "slotOut",
                        "{slot} hors service.",
                        "unknownOrder",
                        "Ordre {order} inconnu.",
                        "nearestOrder",
                        "Proche : {order}.",
                        "notTheOrders",
                        "{ordered}, pas {given}.",
                        "refusal",
                        "Refusé. {detail}"));
        assertThat(french.say(LinePhrase.UNKNOWN_ORDER.with("$1\\{order}").then(LinePhrase.NEAREST_ORDER.with("W-2"))))
                .isEqualTo("Ordre $1\\{order} inconnu. Proche : W-2.");
        assertThat(french.say(new BadInput("lot", LinePhrase.NOT_THE_ORDERS.with("A", "B"))))
                .isEqualTo("B, pas A.");
        assertThat(french.say(LinePhrase.SLOT_OUT.with(3).then(Message.plain("Bent pin.")), PagePhrases::refusal))
                .isEqualTo("3 hors service. Bent pin.");
        assertThat(french.say(Message.plain("Bent pin."), PagePhrases::refusal)).isEqualTo("Refusé. Bent pin.");
        assertThat(new Language("en", Map.of("passBin", "Tray"))
                        .say(new BadInput("lot", LinePhrase.NOT_THE_ORDERS.with("A", "B")), PagePhrases::refusal))
                .isEqualTo("lot: A is not the order's B.");
        assertThat(new Language("de", Map.of()).amount("1,234.5 h")).isEqualTo("1.234,5 h");
    }

    @Test
    void eachMistakeInAFileIsNamedWithItsLine() {
        LanguageFile file = read("fr.properties", """
                # C:\\
                passbin=a
                holdBin=
                started=Parti {fente}
                scanHere=Ici {
                worn=un \\
                     deux
                worn=trois
                used=\\u12
                """.getBytes(UTF_8));
        assertThat(file.phrases()).isEqualTo(Map.of("worn", "un deux"));
        assertThat(String.join("\n", file.mistakes()))
                .containsSubsequence(
                        "line 2: there is no phrase \"passbin\". Did you mean \"passBin\"?",
                        "line 3: holdBin has no text.",
                        "line 4: started must have {slot}",
                        "line 5: scanHere must have no braces",
                        "line 8: worn is on line 6 too.",
                        "line 9: a backslash");
        assertThat(file.missing()).containsEntry("holdBin", "HOLD bin").doesNotContainKey("worn");
        for (String name : List.of("french.properties", "cn.properties", "fr.txt")) {
            assertThatThrownBy(() -> read(name, new byte[0])).hasMessageContaining("is not named for a language");
        }
    }

    @Test
    void aFileReadsTheSameHoweverItWasSaved() {
        for (byte[] bytes : List.of(
                "\uFEFFworn = Usée \r\n\r\n".getBytes(UTF_8),
                "worn: Usée\r".getBytes(UTF_16),
                "worn=Usée".getBytes(Charset.forName("windows-1252")),
                "worn=Us\\u00e9e".getBytes(UTF_8))) {
            assertThat(read("FR.properties", bytes))
                    .isEqualTo(new LanguageFile("fr", Map.of("worn", "Usée"), List.of()));
        }
    }

    private static LanguageFile read(String name, byte[] bytes) {
        return LanguageFile.read(new Upload(name, bytes, Path.of("")));
    }
}
