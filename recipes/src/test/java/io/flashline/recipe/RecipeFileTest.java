package io.flashline.recipe;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import io.flashline.run.Rig;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecipeFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            - identify~- validate~- erse                          | line 3: there is no step "erse". Did you mean "erase"?
            - identify~- validate~- erase:~    method: trim       | line 4: "method" is not known here. Did you mean "methods"?
            - identify~- validate~- erase:~    methods: [trimm]   | line 4: methods: "trimm" is not known. Did you mean "trim"?
            - identify~- erase                                    | line 2: erase writes to the card, so validate must come before it.
            - preformat~- identify~- health~- validate            | line 1: preformat must be followed at once by validate.
            [identify, validate, baseline, birth-record, surface] | birth-record must be the last step
            - identify~- health:~    limits:~    - {measure: life-lef, min: 1}     | line 4: this step does not measure "life-lef". Did you mean "life-left"?
            [identify, health: {limits: {measure: crc-errors, max-rise: 0}}]       | needs an earlier step that measures crc-errors
            [identify, validate, erase: {methods: erase-all-blocks, physical-blocks: yes}] | preformat must come next
            [identify, validate, erase: {passes: [abc]}]          | the pass "abc" is neither
            [identify, validate, host-log: {log: 80h, text: a}, baseline, birth-record] | would overwrite
            [identify, validate, preformat: {command: rm}]        | "command" is not known here
            - identify~- validate~- speed: {size-mib: 1, size-mib: 2} | line 3: "size-mib" is given twice.
            steps:~\t- identify                                   | line 2: this is not valid YAML: a tab is used
            description: nothing                                  | has no steps
            &a [*a]                                               | aliases unfold past the limit
            """)
    void namesTheLineAndSuggests(String recipe, String message) {
        assertThatThrownBy(() -> new Rig(folder).recipe(recipe.replace('~', '\n')))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("test.yaml")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void aRecipeSavedOnWindowsHasTheSameHash(String charset) {
        String text = "description: Für Größe\nsteps:\n  - identify\n";
        Rig rig = new Rig(folder);
        byte[] saved = ((charset.startsWith("UTF") ? "\uFEFF" : "") + text.replace("\n", "\r\n"))
                .getBytes(Charset.forName(charset));
        assertThat(Recipes.of(rig.site)
                        .read(new Upload("a.yaml", saved, folder))
                        .hash())
                .isEqualTo(rig.recipe(text).hash());
    }

    @Test
    void refusesFilesPastTheLimits() {
        Rig rig = new Rig(folder);
        String bomb = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 25)
                        .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
                        .collect(joining());
        assertThatThrownBy(() -> rig.recipe(bomb)).hasMessageContaining("limit of 500,000 values");
        assertThatThrownBy(() -> rig.recipe("[".repeat(5000))).hasMessageContaining("Nesting Depth");
        assertThatThrownBy(() -> rig.recipe("#".repeat(3 << 20))).hasMessageContaining("limit of 2 MiB");
    }
}
