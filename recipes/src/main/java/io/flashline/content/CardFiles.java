package io.flashline.content;

import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.run.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Puts files into a partition of the card. Their bytes reach the tools in scratch files, never as arguments. Each file is
 * read out of the edited copy again by its path, and {@link PartitionCopy} then proves that the card holds that copy.
 */
public final class CardFiles {
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private final Path copy;
    private final Path work;

    private CardFiles(Path copy, Path work) {
        this.copy = copy;
        this.work = work;
    }

    public static void requireTools() {
        Stream.of(Program.MCOPY, Program.DEBUGFS, Program.E2FSCK).forEach(Program::require);
    }

    /** What is wrong with the card's file system is thrown as BadInput. */
    public static void put(Bench bench, int number, List<CardFile> files) throws IOException {
        PartitionCopy partition = PartitionCopy.of(bench, number);
        boolean fat = partition.fileSystem() == PartitionCopy.FileSystem.FAT;
        if (fat && files.stream().anyMatch(file -> file.mode() != null || file.owner() != null)) {
            bench.traveller().note("FAT keeps no mode or owner, so those were not set.");
        }
        Path work = bench.site().data().scratch(bench.traveller().id());
        try {
            partition.edit(copy -> {
                CardFiles tools = new CardFiles(copy, work);
                if (fat) {
                    tools.putIntoFat(files);
                } else {
                    new ExtFiles(tools).put(files);
                }
            });
        } finally {
            Folders.deleteTree(work);
        }
    }

    private void putIntoFat(List<CardFile> files) throws IOException {
        for (CardFile file : files) {
            // These two fail where there is nothing to do. If they fail otherwise, so does the copy.
            for (String folder : file.folders()) {
                mtools("mmd", "-D", "s", "::" + folder);
            }
            mtools("mattrib", "-r", "::" + file.path());
            Tool.Result copied = mtools("mcopy", "-D", "o", source(file).toString(), "::" + file.path());
            BadInput.unless(copied.exitCode() == 0, "mcopy could not write " + file.path() + ": " + copied.output());
        }
        for (CardFile file : files) {
            mtools("mcopy", "::" + file.path(), readBack().toString());
            requireReadBack(file, "");
        }
    }

    private Tool.Result mtools(String program, String... arguments) throws IOException {
        return run(
                Stream.concat(Stream.of(program, "-i", copy.toString()), Stream.of(arguments))
                        .toList(),
                "");
    }

    Path copy() {
        return copy;
    }

    Tool.Result run(List<String> command, String input) throws IOException {
        return Tool.run(command, input, PATIENCE, work);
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
