package io.flashline.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One partition of a format. Without a size it takes the rest of the card. {@code files} is a folder to copy in. */
public record Partition(
        Type fileSystem,
        @Nullable String label,
        @Nullable Long sizeMib,
        @Nullable Path files) {
    private static final String GPT_BASIC_DATA = "EBD0A0A2-B9E5-4433-87C0-68B6B72699C7";

    public enum Type {
        FAT16(Program.MKFS_FAT, "0e", GPT_BASIC_DATA, 11),
        FAT32(Program.MKFS_FAT, "0c", GPT_BASIC_DATA, 11),
        EXFAT(Program.MKFS_EXFAT, "07", GPT_BASIC_DATA, 11),
        EXT4(Program.MKE2FS, "83", "0FC63DAF-8483-4772-8E79-3D69D8477DE4", 16);

        private final Program maker;
        private final String mbrType;
        private final String gptType;
        private final int labelBytes;

        Type(Program maker, String mbrType, String gptType, int labelBytes) {
            this.maker = maker;
            this.mbrType = mbrType;
            this.gptType = gptType;
            this.labelBytes = labelBytes;
        }
    }

    public Partition {
        BadInput.unless(sizeMib == null || sizeMib > 0, "size-mib must be more than 0.");
        BadInput.unless(
                label == null || label.getBytes(UTF_8).length <= fileSystem.labelBytes,
                "a " + Names.of(fileSystem) + " label has at most " + fileSystem.labelBytes + " characters.");
        BadInput.unless(
                label == null
                        || fileSystem.maker != Program.MKFS_FAT
                        || label.matches("[ -~&&[^*?.,;:/\\\\|+=<>\\[\\]\"]]+"),
                "a FAT label takes only plain letters, digits, spaces, - and _.");
        BadInput.unless(
                files == null || fileSystem != Type.EXFAT,
                "exfatprogs cannot put files into exFAT. Use FAT32, or a golden image.");
    }

    Set<Program> programs() {
        return files != null && fileSystem != Type.EXT4
                ? Set.of(fileSystem.maker, Program.MCOPY)
                : Set.of(fileSystem.maker);
    }

    String type(boolean gpt) {
        return gpt ? fileSystem.gptType : fileSystem.mbrType;
    }

    /** The commands that make the file system in {@code image}, for a partition at {@code startSector}. */
    List<List<String>> commands(Path image, long startSector) throws IOException {
        List<String> make = new ArrayList<>(List.of(fileSystem.maker.command()));
        make.addAll(
                switch (fileSystem) {
                    case FAT16, FAT32 ->
                        List.of("-F", fileSystem == Type.FAT16 ? "16" : "32", "-h", Long.toString(startSector));
                    case EXFAT -> List.of();
                    // Its inode tables are zeroed by the kernel after the first mount, as for any new ext4.
                    case EXT4 -> List.of("-q", "-F", "-t", "ext4", "-E", "nodiscard,lazy_itable_init=1,root_owner=0:0");
                });
        if (label != null) {
            make.addAll(List.of(fileSystem.maker == Program.MKFS_FAT ? "-n" : "-L", label));
        }
        if (files != null && fileSystem == Type.EXT4) {
            make.addAll(List.of("-d", files.toAbsolutePath().toString()));
        }
        make.add(image.toString());
        if (files == null || fileSystem == Type.EXT4) {
            return List.of(make);
        }
        try (Stream<Path> listed = Files.list(files.toAbsolutePath())) {
            List<String> names = listed.sorted().map(Path::toString).toList();
            List<String> copy = Stream.of(
                            List.of(Program.MCOPY.command(), "-s", "-m", "-Q", "-i", image.toString()),
                            names,
                            List.of("::/"))
                    .flatMap(List::stream)
                    .toList();
            return names.isEmpty() ? List.of(make) : List.of(make, copy);
        }
    }
}
