package io.flashline.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
    @TempDir
    Path folder;

    @Test
    void clearsWorkThatWasAbandonedAndNoOther() throws IOException {
        DataFolder data = new DataFolder(folder);
        // No process has this number.
        Path abandoned = Files.createDirectories(data.cache().resolve("left.999999999.work"));
        Files.writeString(abandoned.resolve("image"), "half");
        Path inUse = data.scratch();
        assertThat(abandoned
                        .toFile()
                        .setLastModified(
                                System.currentTimeMillis() - Duration.ofDays(2).toMillis()))
                .isTrue();

        Path next = data.scratch();

        assertThat(Folders.list(data.cache(), ".*")).containsExactlyInAnyOrder(inUse, next);
    }

    @Test
    void refusesNewerDataAndAMixOfRealAndSimulated() throws IOException {
        DataFolder data = new DataFolder(folder);
        data.claim(true);
        assertThatThrownBy(() -> data.claim(false)).hasMessageContaining("never mix");
        Files.writeString(data.formatFile(), "3 simulated\n");
        assertThatThrownBy(() -> data.claim(true)).hasMessageContaining("written by a newer Flashline");
    }
}
