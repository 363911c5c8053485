package io.flashline.content;

import io.flashline.files.BadInput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Writes files into a FAT with mtools, and reads each back. */
record FatFiles(CopyTools tools) {
    void put(List<CardFile> files) throws IOException {
        for (CardFile file : files) {
            // These two fail where there is nothing to do. If they fail otherwise, so does the copy.
            for (String folder : file.folders()) {
                mtools("mmd", "-D", "s", "::" + folder);
            }
            mtools("mattrib", "-r", "::" + file.path());
            Tool.Result copied = mtools("mcopy", "-D", "o", tools.source(file).toString(), "::" + file.path());
            BadInput.unless(copied.exitCode() == 0, "mcopy could not write " + file.path() + ": " + copied.output());
        }
        for (CardFile file : files) {
            mtools("mcopy", "::" + file.path(), tools.readBack().toString());
            tools.requireReadBack(file, "");
        }
    }

    private Tool.Result mtools(String program, String... arguments) throws IOException {
        return tools.run(
                Stream.concat(Stream.of(program, "-i", tools.copy().toString()), Stream.of(arguments))
                        .toList(),
                "");
    }
}
