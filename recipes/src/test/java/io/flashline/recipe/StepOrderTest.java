package io.flashline.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.files.BadInput;
import io.flashline.run.Recipe;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StepOrderTest {
    @TempDir
    Path folder;

    private Recipe read(String steps) {
        return new Rig(folder)
                .recipe("[identify, validate, "
                        + steps.replace("IMAGE", "image: {file: a.img}")
                                .replace("TEST", "image: {file: a.img, test: true}")
                                .replace("COMPARE", "compare: {file: a.img}")
                                .replace("FORMAT", "format: {partitions: [{file-system: ext4}]}")
                                .replace("FILES", "files: {write: [{path: a.txt, template: a}]}")
                        + "]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            IMAGE, speed                              | image must come after speed (step 4), which would destroy
            IMAGE, erase                              | image must come after erase (step 4)
            IMAGE, baseline, surface                  | image must come after surface (step 5)
            IMAGE, FORMAT                             | image must come after format
            FORMAT, IMAGE                             | format must come after image
            IMAGE, IMAGE                              | give it test: true
            IMAGE, burn-in: {count: 1, steps: speed}  | image must come after burn-in
            IMAGE, preformat                          | image must come after preformat
            host-log: {log: 81h, text: a}, preformat  | host-log must come after preformat
            IMAGE, COMPARE, FILES, erase              | files must come after erase
            program: {name: a, writes: true}, erase   | program must come after erase
            erase, speed                              | speed would leave test data on a card that erase (step 3) calls erased
            erase, surface, FORMAT                    | surface would leave test data
            erase, TEST                               | image would leave test data
            erase, IMAGE, COMPARE, FORMAT             | image would leave test data
            burn-in: {count: 2, steps: [erase, speed]} | burn-in would leave test data
            erase, FILES                              | files needs format or image after erase
            """)
    void refusesARecipeThatUndoesItsOwnWork(String steps, String message) {
        assertThatThrownBy(() -> read(steps)).isInstanceOf(BadInput.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "erase, IMAGE, FILES, FILES",
                "surface, IMAGE",
                "erase, surface, speed, erase, FORMAT, FILES",
                "TEST, erase",
                "IMAGE, COMPARE, erase, FORMAT",
                "erase, IMAGE, COMPARE",
                "burn-in: {count: 2, steps: [IMAGE, surface]}, erase, IMAGE",
                "burn-in: {count: 2, steps: [surface, erase]}, IMAGE",
                "erase, IMAGE, burn-in: {count: 2, steps: [COMPARE, self-test]}",
                "host-log: {log: 81h, text: a}, erase",
                "program: {name: a}, erase, IMAGE, program: {name: a}"
            })
    void takesOneThatDestroysOnlyItsTests(String steps) {
        assertThat(read(steps).kind()).isEqualTo(Run.Kind.PROVISION);
    }
}
