package io.flashline.line.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.core.store.RunDetail;
import io.flashline.core.store.RunRow;
import io.flashline.files.Json;
import io.flashline.rig.SmallParts;
import io.flashline.run.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunOutlineTest {
    @Test
    void givesTheSameRowsAsTheWholeRun(@TempDir Path folder) throws IOException {
        Run whole = SmallParts.run(folder, recipes -> recipes.named("production"));
        Run outline = RunOutline.read(ByteBuffer.wrap(Json.write(whole).getBytes(UTF_8)));

        assertThat(outline.rawSectors()).isEmpty();
        assertThat(outline.card()).isEqualTo(whole.card());
        assertThat(RunRow.of(outline, 1, 1).powerOns).isNotNull();
        assertThat(RunRow.of(outline, 1, 1))
                .usingRecursiveComparison()
                .ignoringFieldsMatchingRegexes(".*hibernate.*")
                .isEqualTo(RunRow.of(whole, 1, 1));
        assertThat(RunDetail.of(outline, 1).baseline)
                .contains("spare-blocks=")
                .isEqualTo(RunDetail.of(whole, 1).baseline);
    }
}
