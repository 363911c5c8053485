package io.flashline.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
    @TempDir
    Path folder;

    @Test
    void onlyAFileThatIsNotWantedMayVanishDuringTheWalk() throws IOException {
        Path kept = Files.createFile(folder.resolve("kept"));
        assertThat(walkWhileTwoVanish(".part")).containsExactly(kept);
        assertThatThrownBy(() -> walkWhileTwoVanish(".bin")).isInstanceOf(NoSuchFileException.class);
    }

    /** Both go as soon as the walk reaches one, when it has read the other's name already. */
    private List<Path> walkWhileTwoVanish(String ending) throws IOException {
        List<Path> two =
                List.of(Files.createFile(folder.resolve("a" + ending)), Files.createFile(folder.resolve("b" + ending)));
        return Folders.files(folder, file -> {
            if (two.contains(file)) {
                two.forEach(each -> each.toFile().delete());
            }
            return !file.toString().endsWith(".part");
        });
    }
}
