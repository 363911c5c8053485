package io.flashline.content;

import io.flashline.files.Folders;
import io.flashline.run.Bench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Puts files into a partition of the card. Their bytes reach the tools in scratch files, never as arguments. Each file is
 * read out of the edited copy again by its path, and {@link PartitionCopy} then proves that the card holds that copy.
 */
public final class CardFiles {
    private CardFiles() {}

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
                CopyTools tools = new CopyTools(copy, work);
                if (fat) {
                    new FatFiles(tools).put(files);
                } else {
                    new ExtFiles(tools).put(files);
                }
            });
        } finally {
            Folders.deleteTree(work);
        }
    }
}
