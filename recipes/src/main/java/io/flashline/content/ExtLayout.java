package io.flashline.content;

import static io.flashline.content.ImageBytes.u16;
import static io.flashline.content.ImageBytes.u32;

import io.flashline.bulk.Extent;
import io.flashline.files.BadInput;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Finds the bookkeeping of an ext2, ext3 or ext4 file system: everything but what its ordinary files hold. The
 * offsets are those of the kernel's Documentation/filesystems/ext4, and are named as there.
 */
final class ExtLayout {
    private static final int SUPERBLOCK = 1024;
    private static final int S_INODES_PER_GROUP = 0x28;
    private static final int S_BLOCKS_COUNT = 0x04;
    private static final int S_FIRST_DATA_BLOCK = 0x14;
    private static final int S_LOG_BLOCK_SIZE = 0x18;
    private static final int S_BLOCKS_PER_GROUP = 0x20;
    private static final int S_MAGIC = 0x38;
    private static final int S_STATE = 0x3A;
    private static final int S_REV_LEVEL = 0x4C;
    private static final int S_FIRST_INO = 0x54;
    private static final int S_INODE_SIZE = 0x58;
    private static final int S_BLOCK_GROUP_NR = 0x5A;
    private static final int S_RESERVED_GDT_BLOCKS = 0xCE;
    private static final int S_JOURNAL_INUM = 0xE0;
    private static final int S_DESC_SIZE = 0xFE;
    private static final int S_FIRST_META_BG = 0x104;
    private static final int S_BLOCKS_COUNT_HI = 0x150;
    private static final int S_MMP_BLOCK = 0x168;
    private static final int S_PRJ_QUOTA_INUM = 0x26C;
    private static final int S_ORPHAN_FILE_INUM = 0x280;
    private static final int BG_BLOCK_BITMAP = 0x00;
    private static final int BG_INODE_BITMAP = 0x04;
    private static final int BG_INODE_TABLE = 0x08;
    private static final int BG_ITABLE_UNUSED = 0x1C;
    private static final int BG_ITABLE_UNUSED_HI = 0x32;
    private static final int I_SIZE = 0x04;
    private static final int I_LINKS_COUNT = 0x1A;
    private static final int I_FLAGS = 0x20;
    private static final int I_BLOCK = 0x28;
    private static final int I_FILE_ACL = 0x68;
    private static final int I_SIZE_HIGH = 0x6C;
    private static final int I_FILE_ACL_HIGH = 0x76;

    private static final int I_BLOCK_BYTES = 60;
    private static final int DIRECT_BLOCKS = 12;
    private static final int EXTENT_BYTES = 12;
    private static final int EXTENT_MAGIC = 0xF30A;
    private static final int EXTENT_UNWRITTEN = 32768;
    private static final int DEEPEST_TREE = 5;
    private static final int EXTENTS_FL = 0x80000;
    private static final int EA_INODE_FL = 0x200000;
    private static final int INLINE_DATA_FL = 0x10000000;
    private static final int FOLDER = 0x4;
    private static final int FILE = 0x8;
    private static final int LINK = 0xA;

    private enum Feature {
        RESIZE_INODE(0x5C, 0x10),
        SPARSE_SUPER2(0x5C, 0x200),
        NEEDS_RECOVERY(0x60, 0x4),
        META_BG(0x60, 0x10),
        BITS_64(0x60, 0x80),
        SPARSE_SUPER(0x64, 0x1),
        GROUP_CHECKSUMS(0x64, 0x410);

        private final int field;
        private final int mask;

        Feature(int field, int mask) {
            this.field = field;
            this.mask = mask;
        }
    }

    private final ImageBytes volume;
    private final ByteBuffer superblock;
    private final int blockBytes;
    private final long blocks;
    private final int descriptorBytes;
    private final int inodeBytes;
    private final List<Extent> found = new ArrayList<>();
    private final Map<Long, StoredFile> files = new HashMap<>();

    private ExtLayout(ImageBytes volume, ByteBuffer superblock) {
        this.volume = volume;
        this.superblock = superblock;
        blockBytes = 1024 << superblock.getInt(S_LOG_BLOCK_SIZE);
        blocks = field(S_BLOCKS_COUNT) | (has(Feature.BITS_64) ? field(S_BLOCKS_COUNT_HI) << 32 : 0);
        descriptorBytes = has(Feature.BITS_64) ? u16(superblock, S_DESC_SIZE) : 32;
        inodeBytes = field(S_REV_LEVEL) == 0 ? 128 : u16(superblock, S_INODE_SIZE);
        requireSound(field(S_LOG_BLOCK_SIZE) <= 6
                && field(S_BLOCKS_PER_GROUP) > 0
                && field(S_INODES_PER_GROUP) <= 8L * blockBytes
                && descriptorBytes >= 32
                && descriptorBytes <= blockBytes
                && inodeBytes >= 128
                && inodeBytes <= blockBytes);
    }

    static Optional<ExtLayout> in(ImageBytes volume) {
        ByteBuffer superblock = volume.read(SUPERBLOCK, SUPERBLOCK);
        return u16(superblock, S_MAGIC) == 0xEF53 ? Optional.of(new ExtLayout(volume, superblock)) : Optional.empty();
    }

    long bytes() {
        return blocks * blockBytes;
    }

    /** Whether this is one of the copies that later groups have, and so no file system's start. */
    boolean isCopy() {
        return u16(superblock, S_BLOCK_GROUP_NR) != 0;
    }

    /** Groups 1 and the powers of 3, 5 and 7 begin with a copy of the superblock. The last shows that the end is in its place. */
    boolean hasLastCopy() {
        long last = LongStream.of(3, 5, 7)
                .flatMap(base -> LongStream.iterate(1, group -> group < groups(blocks), group -> group * base))
                .max()
                .orElse(0);
        long block = field(S_FIRST_DATA_BLOCK) + last * field(S_BLOCKS_PER_GROUP);
        return last == 0
                || !has(Feature.SPARSE_SUPER)
                || has(Feature.SPARSE_SUPER2)
                || u16(volume.read(block * blockBytes, SUPERBLOCK), S_MAGIC) == 0xEF53;
    }

    /** A journal that is replayed later would undo an edit. */
    void requireClean() {
        BadInput.unless(
                !has(Feature.NEEDS_RECOVERY) && u16(superblock, S_STATE) == 1,
                "Its ext4 was not unmounted cleanly, or has errors. Run e2fsck on the master or the image.");
    }

    /** Whether the group descriptors could outgrow the room kept for them, when resize2fs moves files out of their way. */
    boolean movesFilesToGrowTo(long bytes) {
        return has(Feature.SPARSE_SUPER2)
                || (!has(Feature.META_BG)
                        && descriptorBlocks(bytes / blockBytes)
                                > descriptorBlocks(blocks) + u16(superblock, S_RESERVED_GDT_BLOCKS));
    }

    boolean hasResizeInode() {
        return has(Feature.RESIZE_INODE);
    }

    List<Extent> bookkeeping() {
        found.clear();
        files.clear();
        found.add(new Extent(0, 2L * SUPERBLOCK));
        add(superblock.getLong(S_MMP_BLOCK), 1);
        int perBlock = blockBytes / descriptorBytes;
        for (long index = 0; index < descriptorBlocks(blocks); index++) {
            ByteBuffer descriptors = read(descriptorBlock(index, index * perBlock), 1);
            for (int i = 0; i < perBlock && index * perBlock + i < groups(blocks); i++) {
                addGroup(index * perBlock + i, part(descriptors, i * descriptorBytes, descriptorBytes));
            }
        }
        return List.copyOf(found);
    }

    /** Its ordinary files, by their inodes, which also are their names as debugfs takes them. None is one that lies inside its inode. */
    Map<Long, StoredFile> files() {
        bookkeeping();
        return Map.copyOf(files);
    }

    private long descriptorBlock(long index, long firstGroup) {
        if (!has(Feature.META_BG) || index < field(S_FIRST_META_BG) || index == 0) {
            return SUPERBLOCK / blockBytes + 1 + index;
        }
        // A sparse copy of the superblock is only in odd groups, and this one is even unless it has a block to itself.
        boolean afterSuperblock = !has(Feature.SPARSE_SUPER) || descriptorBytes == blockBytes;
        return field(S_FIRST_DATA_BLOCK) + firstGroup * field(S_BLOCKS_PER_GROUP) + (afterSuperblock ? 1 : 0);
    }

    private void addGroup(long group, ByteBuffer descriptor) {
        add(address(descriptor, BG_BLOCK_BITMAP), 1);
        add(address(descriptor, BG_INODE_BITMAP), 1);
        long unused = u16(descriptor, BG_ITABLE_UNUSED)
                | (descriptorBytes > 32 ? (long) u16(descriptor, BG_ITABLE_UNUSED_HI) << 16 : 0);
        int used = (int) (field(S_INODES_PER_GROUP) - (has(Feature.GROUP_CHECKSUMS) ? unused : 0));
        if (used > 0) {
            ByteBuffer table =
                    read(address(descriptor, BG_INODE_TABLE), (used * inodeBytes + blockBytes - 1) / blockBytes);
            for (int i = 0; i < used; i++) {
                addInode(group * field(S_INODES_PER_GROUP) + i + 1, part(table, i * inodeBytes, inodeBytes));
            }
        }
    }

    private void addInode(long number, ByteBuffer inode) {
        if (u16(inode, I_LINKS_COUNT) == 0) {
            return;
        }
        add(u32(inode, I_FILE_ACL) | (long) u16(inode, I_FILE_ACL_HIGH) << 32, 1);
        int type = u16(inode, 0) >> 12;
        int flags = inode.getInt(I_FLAGS);
        // Devices and short links keep other things where the addresses would be.
        if ((flags & INLINE_DATA_FL) != 0
                || !(type == FOLDER || type == FILE || (type == LINK && u32(inode, I_SIZE) >= I_BLOCK_BYTES))) {
            return;
        }
        boolean ordinary = type == FILE
                && (flags & EA_INODE_FL) == 0
                && number >= Math.max(11, field(S_FIRST_INO))
                && number != field(S_PRJ_QUOTA_INUM)
                && number != field(S_ORPHAN_FILE_INUM);
        List<Extent> data = new ArrayList<>();
        ByteBuffer map = part(inode, I_BLOCK, I_BLOCK_BYTES);
        if ((flags & EXTENTS_FL) != 0) {
            followExtents(map, DEEPEST_TREE, data);
        } else {
            for (int i = 0; i < I_BLOCK_BYTES / 4; i++) {
                followPointer(u32(map, i * 4), Math.max(0, i + 1 - DIRECT_BLOCKS), data);
            }
        }
        if (number == field(S_JOURNAL_INUM)) {
            // Of an empty journal, only the first block is ever looked at.
            data.stream().limit(1).forEach(first -> found.add(new Extent(first.offset(), blockBytes)));
        } else if (ordinary) {
            files.put(
                    number,
                    new StoredFile("<" + number + ">", u32(inode, I_SIZE) | u32(inode, I_SIZE_HIGH) << 32, data));
        } else {
            found.addAll(data);
        }
    }

    private void followExtents(ByteBuffer node, int depthLeft, List<Extent> data) {
        requireSound(
                u16(node, 0) == EXTENT_MAGIC && depthLeft >= 0 && (u16(node, 2) + 1) * EXTENT_BYTES <= node.limit());
        for (int at = EXTENT_BYTES; at <= u16(node, 2) * EXTENT_BYTES; at += EXTENT_BYTES) {
            if (u16(node, 6) > 0) {
                followExtents(read(u32(node, at + 4) | (long) u16(node, at + 8) << 32, 1), depthLeft - 1, data);
            } else if (u16(node, at + 4) <= EXTENT_UNWRITTEN) {
                data.add(place(u32(node, at + 8) | (long) u16(node, at + 6) << 32, u16(node, at + 4)));
            }
        }
    }

    private void followPointer(long block, int depth, List<Extent> data) {
        if (block != 0 && depth == 0) {
            data.add(place(block, 1));
        } else if (block != 0) {
            ByteBuffer pointers = read(block, 1);
            for (int at = 0; at < blockBytes; at += 4) {
                followPointer(u32(pointers, at), depth - 1, data);
            }
        }
    }

    private ByteBuffer read(long block, int count) {
        add(block, count);
        return volume.read(block * blockBytes, count * blockBytes);
    }

    /** Block 0 stands for none. */
    private void add(long block, int count) {
        if (block != 0) {
            found.add(place(block, count));
        }
    }

    private Extent place(long block, int count) {
        requireSound(block >= 0 && block + count <= blocks);
        return new Extent(block * blockBytes, (long) count * blockBytes);
    }

    private long address(ByteBuffer descriptor, int field) {
        return u32(descriptor, field) | (descriptorBytes > 32 ? u32(descriptor, field + 32) << 32 : 0);
    }

    private long groups(long ofBlocks) {
        return (ofBlocks - field(S_FIRST_DATA_BLOCK) - 1) / field(S_BLOCKS_PER_GROUP) + 1;
    }

    private long descriptorBlocks(long ofBlocks) {
        return (groups(ofBlocks) - 1) / (blockBytes / descriptorBytes) + 1;
    }

    private boolean has(Feature feature) {
        return (superblock.getInt(feature.field) & feature.mask) != 0;
    }

    private long field(int at) {
        return u32(superblock, at);
    }

    private static ByteBuffer part(ByteBuffer bytes, int at, int length) {
        return bytes.slice(at, length).order(bytes.order());
    }

    private static void requireSound(boolean sound) {
        BadInput.unless(sound, "Its ext4 is damaged. Run e2fsck on the master or the image.");
    }
}
