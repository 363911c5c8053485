package io.flashline.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.bulk.Extent;
import io.flashline.files.Folders;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Where an image names the ids of its own partition table. In a text file they are rewritten, and anywhere else they cannot be. */
final class IdReferences {
    private static final int BLOCK = 1 << 20;
    /** Longer than any form of an id, with PARTUUID= before it. */
    private static final int OVERLAP = 128;

    private static final int LARGEST_TEXT = 1 << 20;
    /** A master that has run has noted its ids here, and starts without them. */
    private static final Pattern LEFT_BY_USE =
            Pattern.compile("(?s)/(var/(log|cache|tmp|backups)|tmp|run|dev)/.*|.*_history|.*/blkid\\.tab.*");

    private record Rewritable(PartitionTable.Entry partition, StoredFile file) {}

    private final OldIds ids;
    private final List<Rewritable> rewritable = new ArrayList<>();
    private final Set<String> others = new LinkedHashSet<>();

    /** It reads the whole image. */
    IdReferences(Path path, ImageBytes image, long bytes, PartitionTable table) throws IOException {
        ids = new OldIds(table);
        NavigableSet<Long> text = new TreeSet<>();
        NavigableSet<Long> all = new TreeSet<>();
        for (long at = 0; at < bytes; at += BLOCK) {
            long start = Math.max(0, at - OVERLAP);
            ByteBuffer block = image.read(start, BLOCK + 2 * OVERLAP);
            if (!ImageBytes.isBlank(block)) {
                String read = ISO_8859_1.decode(block).toString();
                ids.asText(read).forEach(index -> text.add(start + index));
                ids.asData(read).forEach(index -> all.add(start + index));
            }
        }
        all.addAll(text);
        for (PartitionTable.Entry partition : table.partitions()) {
            Extent place = partition.place();
            lookInto(
                    path,
                    image,
                    partition,
                    table,
                    all.subSet(place.offset(), place.end()).stream()
                            .map(at -> at - place.offset())
                            .collect(Collectors.toCollection(TreeSet::new)));
            text.subSet(place.offset(), place.end()).clear();
        }
        // Outside the partitions, an id that is not text is part of a table.
        text.stream()
                .limit(1)
                .forEach(at -> others.add("byte " + at + ", outside its partitions, as in a boot loader's settings"));
    }

    Optional<String> doubt() {
        return Optional.of(others)
                .filter(found -> !found.isEmpty())
                .map(found -> "With new ids it may not start, since it has an old one where that cannot be rewritten: "
                        + found.stream().limit(10).collect(Collectors.joining("; ")) + ".");
    }

    String describe() {
        return rewritable.isEmpty()
                ? "No text file names the old ids."
                : rewritable.stream()
                        .map(each -> name(each.partition, each.file.name()))
                        .collect(Collectors.joining(", ", "The ids were rewritten in ", "."));
    }

    /** The files' blocks with the new ids, by their place in the image. */
    Map<Long, ByteBuffer> rewritten(ImageBytes image, Map<Integer, String> renewed) {
        Map<Long, ByteBuffer> blocks = new HashMap<>();
        for (Rewritable each : rewritable) {
            ImageBytes volume = image.from(each.partition.place().offset());
            ByteBuffer text = ISO_8859_1.encode(ids.replaced(new String(each.file.read(volume), ISO_8859_1), renewed));
            for (Extent place : each.file.places()) {
                int length = (int) Math.min(place.length(), text.remaining());
                blocks.put(
                        each.partition.place().offset() + place.offset(),
                        volume.read(place.offset(), (int) place.length()).put(0, text, text.position(), length));
                text.position(text.position() + length);
            }
        }
        return blocks;
    }

    /** {@code hits} count from the partition's start. One that is in no file and no bookkeeping is in free space. */
    private void lookInto(
            Path path, ImageBytes image, PartitionTable.Entry partition, PartitionTable table, NavigableSet<Long> hits)
            throws IOException {
        ImageBytes volume = image.from(partition.place().offset());
        Optional<ExtLayout> ext = ExtLayout.in(volume);
        if (ext.isEmpty() && FatLayout.in(volume).isEmpty()) {
            hits.stream()
                    .limit(1)
                    .forEach(hit -> others.add("partition " + partition.number()
                            + Volume.at(volume)
                                    .map(kind -> ", which holds " + kind)
                                    .orElse("")));
            return;
        }
        if (ext.filter(found -> isHit(found.bookkeeping(), hits)).isPresent()) {
            others.add("an inode or a folder of partition " + partition.number());
        }
        for (StoredFile file : ext.<Collection<StoredFile>>map(
                        found -> found.files().values())
                .orElseGet(() -> new FatFiles(volume).all())) {
            boolean small = file.size() <= LARGEST_TEXT;
            // In a file that lies in pieces, an id may be cut in two.
            if (!isHit(file.places(), hits) && !(small && file.places().size() > 1)) {
                continue;
            }
            String content = small ? new String(file.read(volume), ISO_8859_1) : "";
            boolean data = !small || ids.asData(content).findAny().isPresent();
            if (!data && ids.asText(content).findAny().isEmpty()) {
                continue;
            }
            String name = ext.isPresent()
                    ? debugfs(path, partition, "ncheck " + file.name().replaceAll("\\D", ""))
                            .replaceFirst("(?s).*?\\n\\d+\\t/*([^\\n]*).*", "/$1")
                    : file.name();
            if (LEFT_BY_USE.matcher(name).matches()) {
                continue;
            }
            boolean sealed = Verity.isOver(partition, image, table.partitions())
                    || (ext.isPresent()
                            && ExtInode.in(debugfs(path, partition, "stat " + file.name()))
                                    .filter(inode -> inode.seal().isEmpty())
                                    .isEmpty());
            if (data
                    || sealed
                    || content.length() != file.size()
                    || content.chars().anyMatch(c -> c < ' ' && !Character.isWhitespace(c))) {
                others.add(name(partition, name));
            } else {
                rewritable.add(new Rewritable(partition, new StoredFile(name, file.size(), file.places())));
            }
        }
    }

    private static boolean isHit(List<Extent> places, NavigableSet<Long> hits) {
        return !hits.isEmpty()
                && places.stream()
                        .anyMatch(place ->
                                !hits.subSet(place.offset(), place.end()).isEmpty());
    }

    private static String name(PartitionTable.Entry partition, String path) {
        return path + " of partition " + partition.number();
    }

    /** It takes what follows a question mark for options, so it is given a link with a plain name. */
    private static String debugfs(Path image, PartitionTable.Entry partition, String request) throws IOException {
        Path folder = Files.createTempDirectory("flashline");
        try {
            Path link = Files.createSymbolicLink(folder.resolve("image"), image.toAbsolutePath());
            return Tool.run(
                            List.of(
                                    Program.DEBUGFS.command(),
                                    "-R",
                                    request,
                                    link + "?offset=" + partition.place().offset()),
                            "",
                            Program.PATIENCE)
                    .output();
        } finally {
            Folders.deleteTree(folder);
        }
    }
}
