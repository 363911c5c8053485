package io.flashline.content;

import static java.util.Comparator.comparingLong;

import io.flashline.bulk.Extent;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an image is made to fit the card, once it has been written and read back. It is all worked out from the image,
 * so that one that cannot be fitted is refused before the first write.
 *
 * @param grow the last partition and its ext4, which moves a backup GPT too
 * @param asIs what only casts doubt on the image marks the run, and does not stop it
 */
public record Fitting(boolean moveBackupGpt, boolean grow, boolean uniqueIds, boolean asIs) {
    public static final Fitting NONE = new Fitting(false, false, false);

    private static final String CANNOT_GROW = "Its ext4 cannot be grown.";

    /** {@code ext} is the file system to grow, in the table's last partition. */
    private record Plan(PartitionTable table, @Nullable ExtLayout ext, List<String> notes) {}

    public Fitting(boolean moveBackupGpt, boolean grow, boolean uniqueIds) {
        this(moveBackupGpt, grow, uniqueIds, false);
    }

    public void requireTools() {
        if (uniqueIds) {
            Program.DEBUGFS.require();
        }
        if (grow) {
            Program.E2FSCK.require();
            Program.RESIZE2FS.require();
        }
    }

    /** Throws BadInput unless the image, with these options, has a table that Linux takes on a card of this size. */
    void admit(ImageBytes image, int sectorSize, long cardBytes) {
        if (changesImage()) {
            plan(image, sectorSize, cardBytes);
        } else {
            PartitionTable.read(image, sectorSize).ifPresent(table -> table.requireFits(cardBytes));
        }
    }

    /** What the options would break. */
    List<String> doubts(RawImage raw, ImageCheck check) throws IOException {
        return Stream.of(
                        grownOver(raw.source(), check),
                        uniqueIds ? check.references(raw).doubt() : Optional.<String>empty())
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> grownOver(ImageBytes image, ImageCheck check) {
        if (!grow || !check.hasTable() || check.partitions().isEmpty()) {
            return Optional.empty();
        }
        PartitionTable.Entry last = Collections.max(
                check.partitions(), comparingLong(entry -> entry.place().end()));
        Verity.requireNoneOver(last, image, check.partitions());
        return ExtLayout.in(image.from(last.place().offset())).stream()
                .flatMapToLong(
                        ext -> check.firstData(image, last.place().offset() + ext.bytes(), Long.MAX_VALUE).stream())
                .mapToObj(at -> "It has data at byte " + at
                        + ", behind the ext4 of its last partition, which would grow over it.")
                .findFirst();
    }

    private boolean changesImage() {
        return moveBackupGpt || grow || uniqueIds;
    }

    void apply(RawImage raw, ImageCheck check, Bench bench) {
        ImageBytes image = raw.source();
        Disk card = bench.disk();
        if (!moveBackupGpt && !grow) {
            long last = card.bytes() / card.sectorSize() - 1;
            Gpt.backupSector(image, card.sectorSize()).stream()
                    .filter(sector -> sector != last)
                    .forEach(sector -> bench.traveller()
                            .note("The backup GPT is at sector " + sector + ", not in the card's last, " + last
                                    + ". The option move-backup-gpt moves it."));
        }
        if (changesImage()) {
            blaming(raw.image().file(), () -> {
                Plan plan = plan(image, card.sectorSize(), card.bytes());
                Map<Long, ByteBuffer> changes = new HashMap<>(plan.table.sectors());
                if (uniqueIds) {
                    changes.putAll(check.references(raw).rewritten(image, plan.table.ids()));
                    plan.notes.add(check.references(raw).describe());
                }
                write(changes, bench);
                plan.notes.forEach(bench.traveller()::note);
                if (plan.ext != null) {
                    growExt(plan.ext, plan.table.last(), bench);
                }
            });
        }
    }

    private Plan plan(ImageBytes image, int sectorSize, long cardBytes) {
        PartitionTable table =
                PartitionTable.read(image, sectorSize).orElseThrow(() -> new BadInput("It has no partition table."));
        PartitionTable.Entry last = table.last();

        List<String> notes = new ArrayList<>();
        if (table instanceof Gpt gpt && (moveBackupGpt || grow)) {
            gpt.moveBackup(cardBytes);
            notes.add("The backup GPT is at the card's end.");
        } else if (moveBackupGpt) {
            notes.add("The image has an MBR, so there is no backup GPT to move.");
        }
        table.requireFits(cardBytes);
        ExtLayout ext = null;
        if (grow) {
            ext = ExtLayout.in(image.from(last.place().offset()))
                    .orElseThrow(() -> new BadInput("Its last partition, number " + last.number()
                            + ", holds no ext4, and nothing else can be grown."));
            ext.requireClean();
            BadInput.unless(ext.bytes() <= last.place().length(), "Its ext4 is larger than its partition.");
            table.growLast(cardBytes);
        }
        if (uniqueIds) {
            table.renewIds();
            notes.add(table.ids().entrySet().stream()
                    .map(id -> (id.getKey() == 0 ? "disk " : "partition " + id.getKey() + " ") + id.getValue())
                    .collect(Collectors.joining(", ", "New ids: ", ".")));
        }

        return new Plan(table, ext, notes);
    }

    private static void write(Map<Long, ByteBuffer> changes, Bench bench) throws IOException {
        Path work = bench.site().data().scratch();
        try (FileChannel file = FileChannel.open(
                work.resolve("table"),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
            List<Extent> places = new ArrayList<>();
            changes.forEach((offset, bytes) -> {
                SparseFiles.put(file, offset, bytes);
                places.add(new Extent(offset, bytes.limit()));
            });
            Stop.ifAny(
                    Piece.writeAndVerify(bench, List.of(new Piece(file, 0, Extent.tidy(places, bench.disk())))),
                    Cause.MEDIA_ERROR);
        } finally {
            Folders.deleteTree(work);
        }
    }

    private static void growExt(ExtLayout ext, PartitionTable.Entry partition, Bench bench) throws IOException {
        Extent place = partition.place();
        boolean movesFiles = ext.movesFilesToGrowTo(place.length());
        List<Extent> needed = movesFiles ? List.of(new Extent(0, ext.bytes())) : ext.bookkeeping();
        boolean dropResizeInode = movesFiles && ext.hasResizeInode();
        long changed = new PartitionCopy(bench, place, PartitionCopy.FileSystem.EXT, needed).edit(copy -> {
            bench.dial().counting(RunPhrase.GROWING, 1, true);
            run("Its ext4 has errors.", 0, copy, Program.E2FSCK.command(), "-fn");
            if (dropResizeInode) {
                // resize2fs 1.47.0 overwrites that inode's own block once the room that it keeps is used up.
                // e2fsck frees the inode, and exits with 1 for having done so.
                run(CANNOT_GROW, 0, copy, "tune2fs", "-O", "^resize_inode");
                run(CANNOT_GROW, 1, copy, Program.E2FSCK.command(), "-fy");
            }
            run(CANNOT_GROW, 0, copy, Program.RESIZE2FS.command(), "-f");
            run("Its ext4 would have errors once grown.", 0, copy, Program.E2FSCK.command(), "-fn");
        });
        if (dropResizeInode) {
            bench.traveller().note("The ext4 outgrew its resize_inode feature, which was turned off.");
        }
        long bytes = ExtLayout.in(ImageBytes.of(bench.disk()).from(place.offset()))
                .orElseThrow()
                .bytes();
        bench.traveller().measure(Measurement.of("file-system-bytes", bytes, "B"));
        bench.traveller()
                .note(
                        bytes == ext.bytes()
                                ? "The ext4 of partition " + partition.number() + " has no room to grow."
                                : "Grew partition %d and its ext4 from %d to %d MiB, by writing %d KiB."
                                        .formatted(partition.number(), ext.bytes() >> 20, bytes >> 20, changed >> 10));
    }

    private static void run(String ifItFails, int worstExitCode, Path copy, String... command) throws IOException {
        Tool.Result result = Tool.run(
                Stream.concat(Stream.of(command), Stream.of(copy.toString())).toList(), "", Program.PATIENCE);
        BadInput.unless(
                !result.timedOut() && result.exitCode() <= worstExitCode,
                ifItFails + " " + command[0] + " says: " + result.output());
    }

    @FunctionalInterface
    private interface Work {
        void run() throws IOException;
    }

    private static void blaming(Path image, Work work) {
        try {
            work.run();
        } catch (BadInput e) {
            throw new Stop(Cause.BAD_IMAGE, image + " cannot be fitted to the card. " + e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
