package io.flashline.barcode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.flashline.catalog.Catalog;
import io.flashline.files.BadInput;
import java.nio.file.Path;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BarcodesTest {
    private static final Catalog CATALOG = Catalog.load(Path.of("no-such-folder"));
    private static final Barcodes BARCODES = new Barcodes(CATALOG, "|");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://id.gs1.org/01/09520123456788/10/ABC123/21/12345",
                "]Q1HTTPS://EXAMPLE.COM/P/01/9520123456788/21/12345?10=ABC%3123&linkType=all"
            })
    void readsADigitalLink(String typed) {
        assertThat(BARCODES.require(typed))
                .extracting("gtin", "lot", "serial")
                .containsExactly("09520123456788", "ABC123", "12345");
    }

    @Test
    void separatorsThatArriveAsFunctionKeysGiveAHint() {
        assertThatThrownBy(() -> BARCODES.require("[)>\uF70C06\uF70B1PKC8GF-X00S\uF70BS0042\uF70C"))
                .hasMessageContaining("function keys");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[)>\u001E06\u001D1PKC8GF-X00S\u001DS0042\u001D1TL7\u001DQ1\u001E\u0004",
                "]d1[)>06\u001DP99-1\u001D1PKC8GF-X00S\u001D1TL7\u001DS0042\r\n",
                ">[)>06<GS>S0042<GS>1TL7<GS>1PKC8GF-X00S<RS><EOT>",
                "[)>{RS}06|1PKC8GF-X00S|S0042|1TL7|4LUS",
                "[)>␞06␝1PKC8GF-X00S␞06␝S0042␝1TL7␞␄",
                "[)>␞06␝1PKC8GF-X00S␝S0042␞05␝210042␝10L7␞␄",
                "]d1[)>␞06␝1PKC8GF-X00S␞␄\r\n]d1[)>␞06␝S0042␝1TL7␞␄",
                "[)>06|1PKC8GF-X00S[)>06|S0042|1TL7",
                "1PKC8GF-X00S␝S0042␝1TL7",
                "]d201095011015300031726123110L7\u001D210042\u001D240KC8GF-X00S",
                "010950110153000310L7^]210042^]240KC8GF-X00S",
                "(01)09501101530003(10)L7(21)0042(240)KC8GF-X00S"
            })
    void readsOneLabelInEveryForm(String typed) {
        assertThat(BARCODES.read(typed).orElseThrow())
                .extracting("partNumber", "serial", "lot")
                .containsExactly("KC8GF-X00S", "0042", "L7");
    }

    @Test
    void namesAnEnvelopeThatItDoesNotRead() {
        assertThat(BARCODES.read("[)>␞07Keep dry␞06␝S0042␞␄").orElseThrow())
                .extracting("serial", "note")
                .containsExactly("0042", "The label has ISO 15434 format 07. Only 05 and 06 are read.");
    }

    @Test
    void readsItsOwnLabelWhenTheTextLooksLikeASeparator() {
        assertThat(BARCODES.read(Barcodes.label("KC8GF-X00S", "A^^B^]C", "L|7<GS>"))
                        .orElseThrow())
                .extracting("serial", "lot")
                .containsExactly("A^^B^]C", "L|7<GS>");
    }

    @Test
    void readsSingleCodes() {
        assertThat(BARCODES.read("]C0kc8gf-x00s").orElseThrow().partNumber()).isEqualTo("KC8GF-X00S");
        assertThat(BARCODES.read("P300-MTFDDAC100SAL").orElseThrow().partNumber())
                .isEqualTo("P300-MTFDDAC100SAL");
        assertThat(BARCODES.read("S0042").orElseThrow())
                .extracting("serial", "note")
                .containsExactly("0042", "It may also be a bare serial: S0042");
        assertThat(BARCODES.read("X0042")).isEmpty();
        assertThatThrownBy(() -> BARCODES.require("KC9GF-X00S")).hasMessageContaining("The nearest are KC");
    }

    @ParameterizedTest
    @CsvSource({
        "[)>061PKC8GF-X00SS0042, drops the label's GS",
        "]C10109501101530004, check digit",
        "]C110LOT-2026-49-A21000000042, drops the GS",
        "S1|S2, two different S",
        "[)>␞06␝S1␞06␝S2␞␄, two different S",
        "[)>␞06␝S1␞05␝212␞␄, differ in the serial: 1 and 2",
        "(21)1(21)2, two different 21",
        "[)>␞12␝SER 1␞␄, format 12"
    })
    void namesDamage(String typed, String message) {
        assertThatThrownBy(() -> BARCODES.read(typed)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"MZ02TQH7AßRA000ßD | German", "mz02tqh7aßra000ßd | German", "?YàéTAHèQ)RQààà)D | French"})
    void namesAWrongLayoutAndRepairsNothing(String typed, String cause) {
        assertThat(BARCODES.read(typed)).isEmpty();
        assertThat(Keyboards.diagnose(typed, text -> CATALOG.find(text).isPresent())
                        .orElseThrow())
                .contains(cause);
    }

    @Property(seed = "7", tries = 3000)
    void anyTextGivesAValueOrANamedError(
            @ForAll("starts") String start,
            @ForAll
                    @Chars({'0', '1', '2', '4', 'P', 'S', 'T', '(', ')', '\u001D', '\u001E', '\n', '\0'})
                    @StringLength(max = 30)
                    String body,
            @ForAll @StringLength(max = 4) String tail) {
        assertThat(catchThrowable(() -> BARCODES.read(start + body + tail)))
                .matches(thrown -> thrown == null || thrown instanceof BadInput);
    }

    @Provide
    Arbitrary<String> starts() {
        return Arbitraries.of("", "]d2", "[)>\u001E06\u001D", "[)>05\u001D", "(", "0109501101530003");
    }
}
