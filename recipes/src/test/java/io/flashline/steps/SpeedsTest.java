package io.flashline.steps;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.catalog.Measurement;
import io.flashline.run.Dial;
import io.flashline.run.Recipe;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.run.Step;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeedsTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    /** The simulated card cannot do more than ten a second, on any machine. */
    @ParameterizedTest
    @CsvSource({"3.8, too-slow", "0.004,"})
    void aBlockMappedCardDoesNotPassAsAPageMappedOne(String rated, String code) {
        rig.catalog(
                "z",
                "parts: [{number: E200, family: delkin-e200, capacity-gb: 0.002, random-write-mbps: " + rated + "}]");
        Run run =
                rig.run(Rig.card(Model.E200, Fault.BLOCK_MAPPED), "[identify, validate, random-speed: {time: 300ms}]");
        assertThat(run.code()).isEqualTo(code);
        assertThat(Measurement.find(run.steps().get(2).measurements(), "random-write-longest")
                        .orElseThrow()
                        .value())
                .isGreaterThanOrEqualTo(100_000);
        assertThat(rig.site.catalog().require("MY08TQJBJ-RA000-D").traits().randomWriteMbps())
                .isEqualByComparingTo("3.8");
    }

    @ParameterizedTest
    @CsvSource({"overwrite, 262144", "sanitize-crypto, 2097152"})
    void overZerosThatAreGuaranteedOnlyAnImagesDataIsWritten(String method, long written) throws IOException {
        byte[] image = new byte[2 << 20];
        image[1 << 20] = 7;
        Files.write(rig.folder.resolve("a.img"), image);
        Run run = rig.run(
                Rig.card(Model.MICRON),
                "[identify, validate, erase: {methods: [" + method
                        + "]}, image: {file: a.img}, compare: {file: a.img}]");
        assertThat(run.code()).as(run.message()).isNull();
        assertThat(Measurement.find(run.steps().get(3).measurements(), "bytes-written")
                        .orElseThrow()
                        .value())
                .isEqualTo(written);
    }

    @Test
    void whatIsNotZeroAfterAllIsWritten() throws IOException {
        Files.write(rig.folder.resolve("a.img"), new byte[2 << 20]);
        rig.port.insert(Rig.card(Model.MICRON));
        Step spoil = bench -> rig.open().write(4096, ByteBuffer.allocate(512).put(0, (byte) 1));
        Recipe recipe = rig.recipe(
                "[identify, validate, erase: {methods: [overwrite]}, image: {file: a.img}, compare: {file: a.img}]");
        List<Recipe.Entry> steps = new ArrayList<>(recipe.steps());
        steps.add(3, new Recipe.Entry("spoil", spoil, List.of(), steps.get(0).source()));

        Run run = rig.run(rig.port, "MICRON", new Recipe("test", "", "", recipe.kind(), steps), new Dial());

        assertThat(run.code()).as(run.message()).isNull();
        assertThat(run.steps().toString()).contains("did not read as the zeros");
    }
}
