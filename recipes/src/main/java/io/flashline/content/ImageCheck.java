package io.flashline.content;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.bulk.Extent;
import io.flashline.content.PartitionTable.Entry;
import io.flashline.content.internal.ImageSurvey;
import io.flashline.disk.Blocks;
import io.flashline.files.BadInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Whether a raw image is whole, by its own table and file systems. It keeps what it found, and no open file. */
final class ImageCheck {
    private static final int BLOCK = 1 << 20;
    /** Many short writes would take longer than the zeros between them. */
    private static final int GRAIN = 256 << 10;

    private record Area(Entry entry, @Nullable Volume volume) {
        Extent place() {
            return entry.place();
        }

        long statedBytes() {
            return volume == null ? Volume.UNSTATED : volume.bytes();
        }
    }

    private final long bytes;
    private final @Nullable String table;
    private final List<Area> areas;
    private final List<Extent> backupTable;
    private final List<String> doubts = new ArrayList<>();
    private final int sectorSize;
    private Map<Boolean, List<Extent>> byData = Map.of();
    private @Nullable IdReferences references;
    private final Map<Extent, OptionalLong> firstData = new ConcurrentHashMap<>();

    /** Throws BadInput if Linux could not read its table. */
    ImageCheck(ImageBytes image, long bytes, int sectorSize) {
        this.bytes = bytes;
        this.sectorSize = sectorSize;
        PartitionTable found = PartitionTable.read(image, sectorSize).orElse(null);
        table = found == null ? null : found instanceof Gpt ? "gpt" : "mbr";
        backupTable = found instanceof Gpt gpt ? List.of(gpt.backup()) : List.of();
        areas = (found == null ? List.of(new Entry(1, new Extent(0, bytes))) : found.partitions())
                .stream()
                        .map(entry -> new Area(
                                entry,
                                Volume.at(image.from(entry.place().offset())).orElse(null)))
                        .toList();
        // An ISO that also boots from a disk has partitions within its own file system.
        Optional<Volume> iso = Volume.at(image).filter(volume -> volume.kind() == Volume.Kind.ISO9660);
        iso.filter(whole -> found != null && whole.bytes() > bytes)
                .ifPresent(whole -> doubts.add(cutShort("its ISO 9660", whole.bytes())));
        if (found != null) {
            found.doubt(bytes).ifPresent(doubts::add);
        } else if (iso.isEmpty()) {
            BadInput.unless(
                    !Gpt.isSigned(image.read(sectorSize, Long.BYTES), 0),
                    "It has a GPT without a protective MBR, so Linux would find no partition.");
            text(image).ifPresent(doubts::add);
        }
        if (iso.isEmpty()) {
            areas.forEach(area -> judge(area, image.from(area.place().offset()), sectorSize));
            Strays.find(
                            image,
                            bytes,
                            known(),
                            areas.stream()
                                    .filter(area -> area.volume == null)
                                    .map(Area::place)
                                    .toList())
                    .ifPresent(doubts::add);
        } else {
            areas.forEach(this::judgeLength);
        }
    }

    /** Why it does not look whole. */
    List<String> doubts() {
        return doubts;
    }

    boolean hasTable() {
        return table != null;
    }

    /** Whether anything in it says how long it should be. */
    boolean statesLength() {
        return hasTable() || areas.get(0).statedBytes() != Volume.UNSTATED;
    }

    List<Entry> partitions() {
        return areas.stream().map(Area::entry).toList();
    }

    /** Of an image that has a table. */
    synchronized IdReferences references(RawImage raw) throws IOException {
        if (references == null) {
            references = new IdReferences(
                    raw.path(),
                    raw.source(),
                    bytes,
                    PartitionTable.read(raw.source(), sectorSize).orElseThrow());
        }
        return references;
    }

    /** Its stretches, by whether they hold anything but zeros. */
    synchronized Map<Boolean, List<Extent>> byData(ImageBytes image) {
        if (byData.isEmpty()) {
            Map<Boolean, List<Extent>> found = Map.of(true, new ArrayList<>(), false, new ArrayList<>());
            for (long at = 0; at < bytes; at += BLOCK) {
                ByteBuffer block = image.read(at, BLOCK);
                for (int i = 0; i < BLOCK; i += GRAIN) {
                    Extent.append(
                            requireNonNull(found.get(block.get(i) != 0 || !ImageBytes.isBlank(block.slice(i, GRAIN)))),
                            new Extent(at + i, GRAIN));
                }
            }
            byData = found;
        }
        return byData;
    }

    ImageSurvey survey() {
        return new ImageSurvey(
                bytes,
                table,
                areas.stream()
                        .map(area -> new ImageSurvey.ImagePartition(
                                area.entry.number(),
                                area.place().offset(),
                                area.place().length(),
                                Objects.toString(area.volume, null)))
                        .toList(),
                List.copyOf(doubts));
    }

    /** The first byte of a sector between these two that is neither blank nor part of the backup GPT. */
    OptionalLong firstData(ImageBytes image, long from, long to) {
        return firstData.computeIfAbsent(new Extent(from, to - from), unused -> {
            for (long at = from; at < Math.min(to, bytes); at += BLOCK) {
                ByteBuffer block = image.read(at, (int) Math.min(BLOCK, to - at));
                for (int i = 0; i + Blocks.SECTOR_BYTES <= block.limit(); i += Blocks.SECTOR_BYTES) {
                    long sector = at + i;
                    if (!ImageBytes.isBlank(block.slice(i, Blocks.SECTOR_BYTES))
                            && backupTable.stream().noneMatch(gpt -> gpt.offset() <= sector && sector < gpt.end())) {
                        return OptionalLong.of(sector);
                    }
                }
            }
            return OptionalLong.empty();
        });
    }

    private void judge(Area area, ImageBytes source, int sectorSize) {
        boolean whole = judgeLength(area);
        areas.stream()
                .filter(other -> other.entry.number() > area.entry.number())
                .filter(other -> other.place().offset() < area.place().end()
                        && area.place().offset() < other.place().end())
                .forEach(other -> doubts.add(
                        "Its partitions " + area.entry.number() + " and " + other.entry.number() + " overlap."));
        Volume volume = area.volume;
        if (volume == null || !whole) {
            return;
        }
        if (volume.bytes() > area.place().length()) {
            doubts.add("The size of " + name(area) + " is larger than that partition.");
        } else if (volume.kind() == Volume.Kind.EXT
                && !ExtLayout.in(source).orElseThrow().hasLastCopy()) {
            doubts.add("The end of " + name(area) + " is blank or shifted, as after a download that stopped.");
        } else if (volume.unitBytes(source) < sectorSize) {
            doubts.add("The sectors of " + name(area) + " are smaller than the card's " + sectorSize + " bytes.");
        }
    }

    /** A partition may be longer than the file, if what it holds says that it ends in time. */
    private boolean judgeLength(Area area) {
        long end = area.statedBytes() == Volume.UNSTATED
                ? area.place().end()
                : area.place().offset() + area.statedBytes();
        if (end > bytes) {
            doubts.add(cutShort(name(area), end));
        }
        return end <= bytes;
    }

    private String cutShort(String what, long end) {
        return "It is cut short: it has " + bytes + " bytes, and " + what + " reaches to byte " + end + ".";
    }

    private String name(Area area) {
        return !hasTable()
                ? "its " + area.volume
                : area.volume == null
                        ? "partition " + area.entry.number()
                        : "the " + area.volume + " in partition " + area.entry.number();
    }

    private List<Extent> known() {
        return areas.stream()
                .filter(area -> area.volume != null)
                .map(area -> hasTable() || area.statedBytes() == Volume.UNSTATED
                        ? area.place()
                        : new Extent(0, area.statedBytes()))
                .toList();
    }

    /** An error page, a block map or a checksum that was saved under the image's name. Whole sectors of plain text may be a test pattern. */
    private Optional<String> text(ImageBytes image) {
        ByteBuffer head = image.read(0, (int) Math.min(bytes, 1 << 16));
        boolean wide = bytes > 2 && (head.getShort(0) == (short) 0xFEFF || head.getShort(0) == (short) 0xFFFE);
        String text = (wide ? UTF_16 : UTF_8)
                .decode(head)
                .toString()
                .replace("\uFEFF", "")
                .strip();
        boolean plain = text.chars().noneMatch(c -> c < ' ' && !Character.isWhitespace(c));
        boolean markup = text.startsWith("<") || text.startsWith("{");
        if (!plain
                || !(markup || (bytes % Blocks.SECTOR_BYTES != 0 && text.chars().anyMatch(Character::isWhitespace)))) {
            return Optional.empty();
        }
        return Optional.of(
                text.contains("<bmap")
                        ? "It is a block map, not a disk image. Give it as the bmap of its image."
                        : "It is text, such as a web server's error page, and not a disk image.");
    }
}
