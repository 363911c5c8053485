package io.flashline.content;

import static io.flashline.content.ImageBytes.u16;
import static io.flashline.content.ImageBytes.u32;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.flashline.files.BadInput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A file system, or another thing that a partition is known to hold.
 *
 * @param bytes how long it says that it is, or {@link #UNSTATED}
 */
record Volume(Kind kind, long bytes) {
    static final long UNSTATED = 0;
    /** Reaches past the superblock that lies furthest in. */
    private static final int HEAD_BYTES = 68 << 10;

    /** Each is known by its signature, in hex or in quotes, at an offset. */
    enum Kind {
        LUKS("LUKS", 0, "4c554b53babe"),
        BITLOCKER("BitLocker", 3, "'-FVE-FS-'"),
        RAID("Linux RAID", 4096, "fc4e2ba9"),
        LVM("LVM", 512, "'LABELONE'"),
        VERITY("a dm-verity hash", 0, "7665726974790000"),
        ISO9660("ISO 9660", 32769, "'CD001'"),
        UDF("UDF", 32769, "'BEA01'"),
        EXFAT("exFAT", 3, "'EXFAT   '"),
        NTFS("NTFS", 3, "'NTFS    '"),
        SQUASHFS("SquashFS", 0, "'hsqs'"),
        XFS("XFS", 0, "'XFSB'"),
        CRAMFS("cramfs", 0, "453dcd28"),
        ROMFS("romfs", 0, "'-rom1fs-'"),
        UBIFS("UBIFS", 0, "31181006"),
        APFS("APFS", 32, "'NXSB'"),
        EROFS("EROFS", 1024, "e2e1f5e0"),
        F2FS("F2FS", 1024, "1020f5f2"),
        HFS_PLUS("HFS+", 1024, "482b0004"),
        NILFS2("NILFS2", 1024, "0200000000003434"),
        MINIX("Minix", 1048, "5a4d"),
        EXT("ext4", 1080, "53ef"),
        FAT("FAT", 0, ""),
        SWAP("swap", 4086, "'SWAPSPACE2'"),
        JFS("JFS", 32768, "'JFS1'"),
        BTRFS("Btrfs", 65600, "'_BHRfS_M'"),
        REISERFS("ReiserFS", 65588, "'ReIsEr'"),
        // These may have file systems inside them.
        ANDROID_SUPER("Android's partitions", 4096, "'gDla'"),
        ANDROID_BOOT("an Android boot image", 0, "'ANDROID!'"),
        FIT("a FIT image", 0, "d00dfeed"),
        UIMAGE("a U-Boot image", 0, "27051956");

        private final String title;
        private final int at;
        private final String signature;

        Kind(String title, int at, String signature) {
            this.title = title;
            this.at = at;
            this.signature = signature;
        }

        @Override
        public String toString() {
            return title;
        }

        private boolean signs(ByteBuffer head) {
            byte[] bytes = signature.startsWith("'")
                    ? signature.substring(1, signature.length() - 1).getBytes(US_ASCII)
                    : HexFormat.of().parseHex(signature);
            return head.slice(at, bytes.length).equals(ByteBuffer.wrap(bytes));
        }
    }

    @Override
    public String toString() {
        return kind.toString();
    }

    /** What begins at the source's first byte. */
    static Optional<Volume> at(ImageBytes source) {
        ByteBuffer head = source.read(0, HEAD_BYTES);
        return Stream.of(Kind.values())
                .filter(kind -> kind.signs(head))
                .map(kind -> new Volume(kind, bytes(kind, head, source)))
                .filter(volume -> volume.bytes >= 0)
                .findFirst();
    }

    /** Negative if the signature was there by chance. */
    private static long bytes(Kind kind, ByteBuffer head, ImageBytes source) {
        ByteBuffer big = head.duplicate().order(ByteOrder.BIG_ENDIAN);
        return switch (kind) {
            case EXT -> extBytes(source);
            case FAT -> FatLayout.in(source).map(FatLayout::bytes).orElse(-1L);
            case EXFAT -> head.getLong(72) << head.get(108);
            case NTFS -> head.getLong(40) * u16(head, 11);
            case SQUASHFS -> u16(head, 28) == 4 ? head.getLong(40) : UNSTATED;
            case XFS -> big.getLong(8) * u32(big, 4);
            case CRAMFS -> u32(head, 4);
            case ROMFS -> u32(big, 8);
            case UBIFS -> u32(head, 36) * u32(head, 40);
            case APFS -> head.getLong(40) * u32(head, 36);
            case EROFS -> u32(head, 1060) << head.get(1036);
            case F2FS -> head.getLong(1060) << head.getInt(1040);
            case HFS_PLUS -> u32(big, 1068) * u32(big, 1064);
            case NILFS2 -> head.getLong(1056);
            case MINIX -> u32(head, 1036) == 0 && u16(head, 1052) == 1024 ? u32(head, 1044) * 1024 : -1;
            case JFS -> head.getLong(32776) * u32(head, 32792);
            case BTRFS -> head.getLong(65745);
            case REISERFS -> u32(head, 65536) * u16(head, 65580);
            case ISO9660 -> u32(head, 32848) * u16(head, 32896);
            case UDF -> udfBytes(source);
            case LVM -> head.getInt(532) == 32 ? head.getLong(576) : UNSTATED;
            // All behind its header is scratch.
            case SWAP -> 4096;
            case LUKS, BITLOCKER, RAID, VERITY, ANDROID_SUPER, ANDROID_BOOT, FIT, UIMAGE -> UNSTATED;
        };
    }

    private static long extBytes(ImageBytes source) {
        try {
            return ExtLayout.in(source).orElseThrow().bytes();
        } catch (BadInput noSuperblock) {
            return -1;
        }
    }

    /** ECMA-167: block 256 points to the descriptors, of which the one with tag 5 has the partition. */
    private static long udfBytes(ImageBytes source) {
        for (int block : List.of(512, 2048, 4096)) {
            ByteBuffer anchor = source.read(256L * block, block);
            for (int i = 0; u16(anchor, 0) == 2 && u32(anchor, 12) == 256 && i < 16; i++) {
                ByteBuffer descriptor = source.read((u32(anchor, 20) + i) * block, block);
                if (u16(descriptor, 0) == 5) {
                    return (u32(descriptor, 188) + u32(descriptor, 192)) * block;
                }
            }
        }
        return UNSTATED;
    }

    /** Linux mounts no file system whose own sectors or blocks are smaller than the card's. */
    int unitBytes(ImageBytes source) {
        ByteBuffer head = source.read(0, 2048);
        return switch (kind) {
            case FAT, NTFS -> u16(head, 11);
            case EXFAT -> 1 << head.get(108);
            case EXT -> 1024 << head.getInt(1048);
            default -> Integer.MAX_VALUE;
        };
    }
}
