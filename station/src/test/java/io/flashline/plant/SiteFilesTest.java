package io.flashline.plant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.files.Digests;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteFilesTest {
    private static final String TEXT = "x".repeat(SharedFile.CHUNK_BYTES) + "end";
    private static final SharedFile IMAGE = new SharedFile("library/a/boot.img", Digests.sha256(TEXT), TEXT.length());

    @TempDir
    Path folder;

    @Test
    void aFileWithOtherContentIsNotKept() {
        SiteFiles files = new SiteFiles(new DataFolder(folder));
        assertThatThrownBy(() -> files.fetch(IMAGE, (sha256, number) -> new byte[3]))
                .hasMessageContaining("another SHA-256");
        assertThat(folder.resolve("library")).isEmptyDirectory();
    }

    @Test
    void aFetchGoesOnWhereItBrokeOff() throws IOException {
        SiteFiles files = new SiteFiles(new DataFolder(folder));
        List<Integer> asked = new ArrayList<>();
        SiteFiles.Source source = (sha256, number) -> {
            asked.add(number);
            if (asked.size() == 2) {
                throw new IOException("cut");
            }
            return (number == 0 ? TEXT.substring(0, SharedFile.CHUNK_BYTES) : "end").getBytes(UTF_8);
        };
        assertThatThrownBy(() -> files.fetch(IMAGE, source)).hasMessage("cut");
        assertThat(files.scan().files()).isEmpty();
        files.fetch(IMAGE, source);
        files.install(IMAGE, files.scan());
        assertThat(asked).containsExactly(0, 1, 1);
        assertThat(folder.resolve(IMAGE.path())).hasContent(TEXT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "keys/station.key",
                "keys/trusted/../station.key",
                "journal/journal.log",
                "/catalog/a.yaml",
                "library/.draft",
                "catalog/imported/originals/a.csv"
            })
    void nothingElseOfTheDataFolderIsShared(String path) {
        assertThat(SiteFiles.isShared(path)).isFalse();
    }
}
