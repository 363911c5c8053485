package io.flashline.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;

/** What a disk image may come wrapped in. Each is known by its bytes, whatever the file is called. */
enum Wrapping {
    GZ("a gz file", "1f8b08"),
    XZ("an xz file", "fd377a585a00"),
    ZST("a zst file", "28b52ffd"),
    BZ2("a bz2 file", text("BZh") + "3[1-9](314159265359|177245385090)"),
    LZ4("an lz4 file", "04224d18"),
    ZIP("a zip file", "504b(0304|0506)"),

    SPLIT_ZIP("a part of a split zip file", "504b(0708|3030504b)", "zip -s 0"),
    LEGACY_LZ4("a legacy lz4 file", "02214c18", "lz4 -d"),
    // It has no signature. These are its settings, its dictionary's size, its length if known, and a zero.
    LZMA("an lzma file", "(5d(?!0{8}).{8}.{10}0{6}|[0-9a-e].(?!0{8})00.{6}f{16})00", "unlzma"),
    LZIP("an lzip file", text("LZIP"), "lzip -d"),
    LZOP("an lzop file", "894c5a4f000d0a1a0a", "lzop -d"),
    COMPRESS("a .Z file", "1f9d[089].", "uncompress"),
    SNAPPY("a Snappy file", "ff060000" + text("sNaPpY"), "snzip -d"),
    SEVEN_ZIP("a 7z archive", "377abcaf271c", "7z x"),
    RAR("a RAR archive", text("Rar!") + "1a07", "unrar x"),
    CAB("a CAB archive", text("MSCF") + "00000000", "cabextract"),
    TAR("a tar archive", at(257) + text("ustar"), "tar -xf"),
    CPIO("a cpio archive", text("07070") + "3[127]", "cpio -i"),
    QCOW("a qcow2 or qcow file", text("QFI") + "fb", Wrapping.QEMU),
    QED("a QED file", text("QED") + "00", Wrapping.QEMU),
    VHD("a VHD file", text("conectix"), Wrapping.QEMU),
    VHDX("a VHDX file", text("vhdxfile"), Wrapping.QEMU),
    VMDK("a VMDK file", text("KDMV", "COWD", "# Disk DescriptorFile"), Wrapping.QEMU),
    VDI("a VDI file", at(64) + "7f10dabe", Wrapping.QEMU),
    PARALLELS("a Parallels disk", text("WithoutFreeSpace", "WithouFreSpacExt"), Wrapping.QEMU),
    DMG("an Apple DMG file", text("koly") + "00000004", Wrapping.QEMU),
    SPARSE("an Android sparse image", "3aff26ed", "simg2img"),
    WIM("a Windows WIM file", text("MSWIM") + "000000", "DISM"),
    FFU("a Windows FFU file", at(4) + text("SignedImage "), "DISM"),
    EWF("an EnCase file", text("EVF") + "(09|32)0d0a", "ewfexport"),
    PARTCLONE("a Partclone image", text("partclone-image"), "partclone.restore"),
    NTFSCLONE("an ntfsclone image", "00" + text("ntfsclone-image"), "ntfsclone --restore-image"),
    ENCRYPTED(
            "an encrypted file",
            text("Salted__", "age-encryption.org/", "-----BEGIN PGP MESSAGE", "-----BEGIN AGE"),
            "the program that encrypted it"),
    LFS_POINTER("a Git LFS pointer", text("version https://git-lfs"), "git lfs pull");

    private static final String QEMU = "qemu-img convert -O raw";
    private static final int SECTOR = 512;

    private final String description;
    private final String hexPattern;
    private final String tool;

    /** One that the station unpacks. */
    Wrapping(String description, String hexPattern) {
        this(description, hexPattern, "");
    }

    /** One that is refused. {@code tool} gets the image out of it. */
    Wrapping(String description, String hexPattern, String tool) {
        this.description = description;
        this.hexPattern = hexPattern;
        this.tool = tool;
    }

    String description() {
        return description;
    }

    /** A zip may as well be a spreadsheet. */
    boolean holdsOneFile() {
        return tool.isEmpty() && this != ZIP;
    }

    String tool() {
        return tool;
    }

    static Optional<Wrapping> of(Path file) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            byte[] head = head(in);
            byte[] tail = sector(in, Math.max(0, in.length() - SECTOR));
            // A VHD of fixed size and a DMG show only in their last sector.
            return Stream.of(values())
                    .filter(wrapping -> wrapping.begins(head))
                    .findFirst()
                    .or(() -> Stream.of(VHD, DMG)
                            .filter(wrapping -> wrapping.begins(tail))
                            .findFirst())
                    .or(() -> Optional.of(ZST).filter(cutShort -> isSkippable(head)));
        }
    }

    /** The first sector's worth, after the frames without data that both zst and lz4 may begin with. */
    static byte[] head(RandomAccessFile in) throws IOException {
        long start = 0;
        byte[] head = sector(in, start);
        while (isSkippable(head)) {
            in.seek(start + 4);
            start += 8 + Integer.toUnsignedLong(Integer.reverseBytes(in.readInt()));
            byte[] next = sector(in, start);
            if (!isSkippable(next) && !ZST.begins(next) && !LZ4.begins(next)) {
                break;
            }
            head = next;
        }
        return head;
    }

    private boolean begins(byte[] bytes) {
        return HexFormat.of().formatHex(bytes).matches("(" + hexPattern + ").*");
    }

    private static boolean isSkippable(byte[] bytes) {
        return HexFormat.of().formatHex(bytes).matches("5.2a4d18.{8}.*");
    }

    private static byte[] sector(RandomAccessFile in, long start) throws IOException {
        byte[] bytes = new byte[SECTOR];
        in.seek(start);
        return Arrays.copyOf(bytes, Math.max(0, in.read(bytes)));
    }

    private static String at(int offset) {
        return ".{" + 2 * offset + "}";
    }

    private static String text(String... alternatives) {
        return Stream.of(alternatives)
                .map(text -> HexFormat.of().formatHex(text.getBytes(ISO_8859_1)))
                .collect(joining("|", "(", ")"));
    }
}
