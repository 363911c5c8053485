package io.flashline.content;

import io.flashline.files.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs tools on the {@code copy} of a partition. What goes in and what is read back lies in the folder {@code work}. */
record CopyTools(Path copy, Path work) {
    Tool.Result run(List<String> command, String input) throws IOException {
        return Tool.run(command, input, Program.PATIENCE, work);
    }

    Path scratchFile(String name) {
        return work.resolve(name);
    }

    Path source(CardFile file) throws IOException {
        return Files.write(scratchFile("source"), file.bytes());
    }

    /** A name that no file has yet, for a tool to read a file out into. */
    Path readBack() throws IOException {
        Files.deleteIfExists(scratchFile("back"));
        return scratchFile("back");
    }

    void requireReadBack(CardFile file, String printed) throws IOException {
        Path back = scratchFile("back");
        BadInput.unless(
                Files.isRegularFile(back) && Arrays.equals(Files.readAllBytes(back), file.bytes()),
                (file.path() + " did not read back. The partition may be full, or a folder may have that name. "
                                + printed)
                        .strip());
    }
}
