package io.flashline.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.files.internal.Encodings;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest {
    @ParameterizedTest
    @CsvSource({
        "pl.properties, Wyłącz część, windows-1250",
        "tr.properties, Kırmızı kutu, windows-1254",
        "windows-1250.yaml, Własność: Plzeň, windows-1250"
    })
    void aFileInACodePageReadsRightAndTheGuessIsNamed(String name, String text, String encoding) {
        Upload file = Upload.of(Path.of("src/test/resources/inputs/text", name));
        assertThat(file.text()).contains(text);
        assertThat(Encodings.guessNote(file).orElseThrow()).contains(encoding, "guess");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252, Größe für Müller",
        "windows-1252, ¿Está señalado?",
        "windows-1252, Contrôle à 85 °C réussi",
        "windows-1252, Blåbær på øya",
        "windows-1250, Příliš žluťoučký kůň",
        "windows-1250, Tűzálló gőz",
        "windows-1254, Başlığı değiştir"
    })
    void eachLanguageFindsItsCodePage(String encoding, String text) {
        assertThat(new Upload("a.txt", text.getBytes(Charset.forName(encoding)), Path.of("")).text())
                .isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"'', 1", "'', 4096", "'mes: {results: h', 200"})
    void zerosAreDamageAndNoEmptyFile(String left, int zeros) {
        assertThatThrownBy(() ->
                        new Upload("station.yaml", (left + "\0".repeat(zeros)).getBytes(UTF_8), Path.of("")).text())
                .hasMessageContaining("is damaged");
    }
}
