package io.flashline.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.files.Names;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One partition of a format. Without a size it takes the rest of the card.
 *
 * @param files a folder to copy in
 * @param type an MBR's two hexadecimal digits, a GPT's GUID, or esp
 * @param name in a GPT
 */
public record Partition(
        Type fileSystem,
        @Nullable String label,
        @Nullable Long sizeMib,
        @Nullable Path files,
        @Default("false") boolean active,
        @Nullable String type,
        @Nullable String name,
        @Nullable Integer clusterBytes) {
    private static final String ESP = "esp";
    private static final String MBR_TYPE = "\\p{XDigit}{2}h?";
    private static final String GPT_TYPE = "\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}";
    private static final int GPT_NAME_CHARACTERS = 36;
    private static final String GPT_BASIC_DATA = "EBD0A0A2-B9E5-4433-87C0-68B6B72699C7";

    public enum Type {
        FAT16(Program.MKFS_FAT, 0x0E, GPT_BASIC_DATA, 11),
        FAT32(Program.MKFS_FAT, 0x0C, GPT_BASIC_DATA, 11),
        EXFAT(Program.MKFS_EXFAT, 0x07, GPT_BASIC_DATA, 11),
        EXT4(Program.MKE2FS, 0x83, "0FC63DAF-8483-4772-8E79-3D69D8477DE4", 16),
        FAT12(Program.MKFS_FAT, 0x01, GPT_BASIC_DATA, 11);

        private final Program maker;
        private final int mbrType;
        private final String gptType;
        private final int labelBytes;

        Type(Program maker, int mbrType, String gptType, int labelBytes) {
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
        BadInput.unless(
                name == null || name.length() <= GPT_NAME_CHARACTERS, "a partition's name has at most 36 characters.");
        int least = fileSystem == Type.EXT4 ? 1024 : 512;
        int most = fileSystem == Type.EXT4 ? 4096 : fileSystem == Type.EXFAT ? 32 << 20 : 64 << 10;
        BadInput.unless(
                clusterBytes == null
                        || (Integer.bitCount(clusterBytes) == 1 && clusterBytes >= least && clusterBytes <= most),
                "cluster-bytes of " + Names.of(fileSystem) + " must be a power of two, from " + least + " to " + most
                        + ".");
    }

    public Partition(Type fileSystem, @Nullable String label, @Nullable Long sizeMib, @Nullable Path files) {
        this(fileSystem, label, sizeMib, files, false, null, null, null);
    }

    /** Throws if it has an option that this table has no place for. */
    void requireFits(Formatter.Table table) {
        BadInput.unless(
                name == null || table == Formatter.Table.GPT,
                "only a GPT gives a partition a name. For a file system's own, use label.");
        BadInput.unless(
                table != Formatter.Table.NONE || (type == null && !active),
                "without a table there is no type, and nothing is active.");
        boolean gpt = table == Formatter.Table.GPT;
        BadInput.unless(
                type == null
                        || type.equalsIgnoreCase(ESP)
                        || (type.matches(gpt ? GPT_TYPE : MBR_TYPE) && !type.matches("(?i)[0-]+h?|(05|0f|85|ee)h?")),
                "type must be esp, or "
                        + (gpt ? "a GUID." : "a data partition's two hexadecimal digits, such as 0Ch."));
    }

    int mbrType(long bytes, boolean byCylinders) {
        if (type != null) {
            return type.equalsIgnoreCase(ESP) ? 0xEF : Integer.parseInt(type.substring(0, 2), 16);
        }
        if (byCylinders && fileSystem == Type.FAT16) {
            return bytes < 32 << 20 ? 0x04 : 0x06;
        }
        return byCylinders && fileSystem == Type.FAT32 ? 0x0B : fileSystem.mbrType;
    }

    UUID gptType() {
        return UUID.fromString(
                type == null
                        ? fileSystem.gptType
                        : type.equalsIgnoreCase(ESP) ? "C12A7328-F81F-11D2-BA4B-00A0C93EC93B" : type);
    }

    boolean isFat() {
        return fileSystem.maker == Program.MKFS_FAT;
    }

    /** A FAT's kind goes by the number of its clusters, so each kind has a range of sizes. */
    void requireSize(long bytes, int sectorSize) {
        BadInput.unless(
                clusterBytes == null || clusterBytes >= sectorSize,
                "A cluster cannot be smaller than the card's sectors of " + sectorSize + " bytes.");
        long smallest = requireNonNullElse(clusterBytes, sectorSize);
        long largest = requireNonNullElse(clusterBytes, 64 << 10);
        long least =
                fileSystem == Type.FAT32 ? 66 * smallest / 1024 : fileSystem == Type.FAT16 ? smallest / 256 + 1 : 0;
        long most = fileSystem == Type.FAT16
                ? (largest >> 4) - 1
                : fileSystem == Type.FAT12 ? (4084 * largest) >> 20 : Long.MAX_VALUE;
        String kind = fileSystem + (clusterBytes == null ? "" : " with clusters of " + clusterBytes + " bytes");
        BadInput.unless(bytes >> 20 >= least, kind + " needs a partition of at least " + least + " MiB.");
        BadInput.unless(bytes >> 20 <= most, kind + " takes a partition of at most " + most + " MiB.");
    }

    Set<Program> programs() {
        return files == null || isFat() ? Set.of(fileSystem.maker) : Set.of(fileSystem.maker, Program.DEBUGFS);
    }
}
