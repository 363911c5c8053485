package io.flashline.content;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.flashline.files.BadInput;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The entries of one folder of a FAT, in memory. */
final class FatFolder {
    static final int FOLDER = 0x10;
    static final int ARCHIVE = 0x20;
    private static final int BYTES = 32;
    private static final int MOST_ENTRIES = 65_536;
    private static final int ATTRIBUTES = 11;
    private static final int LABEL = 0x08;
    private static final int LONG_NAME = 0x0F;
    private static final int LAST_PIECE = 0x40;
    private static final byte DELETED = (byte) 0xE5;
    /** Where a piece of a long name keeps its 13 characters. */
    private static final List<Integer> CHARACTERS = List.of(1, 3, 5, 7, 9, 14, 16, 18, 20, 22, 24, 28, 30);

    /** A file or folder. {@code bytes} are its entry's own. */
    record Entry(String name, ByteBuffer bytes) {
        boolean isFolder() {
            return (bytes.get(ATTRIBUTES) & FOLDER) != 0;
        }

        long size() {
            return ImageBytes.u32(bytes, 28);
        }

        /** FAT12 and FAT16 may keep other things where FAT32 has the upper half. */
        int cluster(FatLayout layout) {
            return (layout.entryBits() == 32 ? bytes.getShort(20) << 16 : 0) | ImageBytes.u16(bytes, 26);
        }

        /** As a write does, it leaves the other attributes as they are. */
        void written(int cluster, long size, int attribute, LocalDateTime at) {
            bytes.put(ATTRIBUTES, (byte) (bytes.get(ATTRIBUTES) | attribute))
                    .putShort(20, (short) (cluster >> 16))
                    .putInt(22, stamp(at))
                    .putShort(26, (short) cluster)
                    .putInt(28, (int) size);
        }
    }

    private final List<ByteBuffer> slots = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    /** In capitals, by long name and by short. */
    private final Map<String, Entry> byName = new HashMap<>();

    FatFolder(ByteBuffer stored) {
        for (int at = 0; at < stored.limit() && stored.get(at) != 0; at += BYTES) {
            slots.add(stored.slice(at, BYTES).order(LITTLE_ENDIAN));
        }
        for (int i = 0; i < slots.size(); i++) {
            ByteBuffer slot = slots.get(i);
            if (slot.get(0) != DELETED && slot.get(0) != '.' && (slot.get(ATTRIBUTES) & LABEL) == 0) {
                list(longName(i).orElse(shortName(slot)), slot);
            }
        }
    }

    /** A new one. {@code parent} is zero for the root. */
    FatFolder(int cluster, int parent, LocalDateTime at) {
        new Entry(".", slot(".", at)).written(cluster, 0, FOLDER, at);
        new Entry("..", slot("..", at)).written(parent, 0, FOLDER, at);
    }

    List<Entry> entries() {
        return entries;
    }

    Optional<Entry> find(String name) {
        return Optional.ofNullable(byName.get(FatNames.folded(name)));
    }

    /** Any name but a plain one in capitals gets a long name, which all hosts read alike. */
    Entry add(String name, LocalDateTime at) {
        String alias = FatNames.shortName(name, byName::containsKey);
        int pieces = alias.equals(name) ? 0 : (name.length() + CHARACTERS.size() - 1) / CHARACTERS.size();
        BadInput.unless(slots.size() + pieces < MOST_ENTRIES, "A folder of its FAT has no room for " + name + ".");
        int first = slots.size();
        ByteBuffer slot = slot(alias.replace(".", " ".repeat(Math.max(0, 8 - alias.indexOf('.')))), at);
        for (int piece = 0; piece < pieces; piece++) {
            ByteBuffer bytes = ByteBuffer.allocate(BYTES)
                    .order(LITTLE_ENDIAN)
                    .put(0, (byte) ((piece + 1) | (piece + 1 == pieces ? LAST_PIECE : 0)))
                    .put(ATTRIBUTES, (byte) LONG_NAME)
                    .put(13, checksum(slot));
            for (int i = 0; i < CHARACTERS.size(); i++) {
                int index = piece * CHARACTERS.size() + i;
                bytes.putChar(
                        CHARACTERS.get(i),
                        index < name.length() ? name.charAt(index) : index == name.length() ? 0 : Character.MAX_VALUE);
            }
            slots.add(first, bytes);
        }
        return list(name, slot);
    }

    int bytes() {
        return slots.size() * BYTES;
    }

    /** With zeros up to this length. */
    ByteBuffer stored(int length) {
        ByteBuffer all = ByteBuffer.allocate(length);
        slots.forEach(slot -> all.put(slot.duplicate().rewind()));
        return all;
    }

    private ByteBuffer slot(String padded, LocalDateTime at) {
        ByteBuffer slot = ByteBuffer.allocate(BYTES)
                .order(LITTLE_ENDIAN)
                .put(0, "%-11s".formatted(padded).getBytes(US_ASCII))
                .putInt(14, stamp(at))
                .putShort(18, (short) (stamp(at) >> 16));
        slots.add(slot);
        return slot;
    }

    private Entry list(String name, ByteBuffer slot) {
        Entry entry = new Entry(name, slot);
        entries.add(entry);
        byName.put(FatNames.folded(name), entry);
        byName.putIfAbsent(shortName(slot), entry);
        return entry;
    }

    /** Its pieces stand before the entry, the last one first. */
    private Optional<String> longName(int index) {
        StringBuilder name = new StringBuilder();
        for (int i = index - 1; i >= 0; i--) {
            ByteBuffer piece = slots.get(i);
            if (piece.get(ATTRIBUTES) != LONG_NAME
                    || (piece.get(0) & ~LAST_PIECE) != index - i
                    || piece.get(13) != checksum(slots.get(index))) {
                break;
            }
            CHARACTERS.forEach(at -> name.append(piece.getChar(at)));
            if ((piece.get(0) & LAST_PIECE) != 0) {
                return Optional.of(name.toString().split("\0", 2)[0]);
            }
        }
        return Optional.empty();
    }

    private static String shortName(ByteBuffer slot) {
        String padded = Charset.forName("IBM437").decode(slot.slice(0, 11)).toString();
        return (padded.substring(0, 8).strip() + "." + padded.substring(8).strip()).replaceFirst("\\.$", "");
    }

    private static byte checksum(ByteBuffer slot) {
        int sum = 0;
        for (int i = 0; i < 11; i++) {
            sum = ((sum << 7) + (sum >> 1) + slot.get(i)) & 0xFF;
        }
        return (byte) sum;
    }

    private static int stamp(LocalDateTime at) {
        return (Math.min(127, Math.max(0, at.getYear() - 1980)) << 25)
                | (at.getMonthValue() << 21)
                | (at.getDayOfMonth() << 16)
                | (at.getHour() << 11)
                | (at.getMinute() << 5)
                | (at.getSecond() / 2);
    }
}
