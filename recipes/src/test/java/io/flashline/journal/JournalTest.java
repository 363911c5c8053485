package io.flashline.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    @TempDir
    Path folder;

    @Test
    void setsATornTailAsideAndSkipsADamagedLine() throws IOException {
        Journal journal = new Journal(new DataFolder(folder));
        Stream.of("first", "second", "thïrd\n" + "x".repeat(200_000)).forEach(text -> journal.append("note", text));
        Files.writeString(
                journal.file(), Files.readString(journal.file()).replace("second", "secund") + "0badc0de note \"to");
        journal.append("note", "fourth");

        Journal.Page page = journal.read(0, 2);
        assertThat(page.entries())
                .extracting(entry -> entry.json().substring(1, 6))
                .containsExactly("first", "thïrd");
        assertThat(page.damaged()).containsExactly(22L);
        assertThat(journal.read(page.end(), 9).entries()).containsExactly(new Journal.Entry("note", "\"fourth\""));
        try (Stream<Path> files = Files.list(folder.resolve("journal"))) {
            assertThat(files.filter(file -> file.toString().contains("torn")).toList())
                    .singleElement()
                    .satisfies(torn -> assertThat(torn).hasContent("0badc0de note \"to"));
        }
    }
}
