package io.flashline.content;

import static java.util.Objects.requireNonNull;

import io.flashline.bulk.Extent;
import io.flashline.content.internal.ImageSurvey;
import io.flashline.disk.Blocks;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import io.flashline.journal.DataFolder;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Dial;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import io.flashline.run.Traveller;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A disk image that is to go onto cards. Whatever is wrong with it is the station's error, never the unit's.
 *
 * @param sha256 of the file as it is, packed or not
 * @param sectorSize the one that the image was made for, where its partition table does not show it
 */
public record GoldenImage(
        Path file,
        @Nullable Path bmap,
        @Nullable String sha256,
        @Nullable Integer sectorSize) {

    /** Stands for a card that is large enough for anything. */
    private static final long ANY_CARD = 1L << 48;

    @FunctionalInterface
    private interface Use<T> {
        T of(RawImage raw) throws IOException;
    }

    public GoldenImage {
        requireChecksum(sha256);
    }

    public static void requireChecksum(@Nullable String sha256) {
        BadInput.unless(sha256 == null || sha256.matches("\\p{XDigit}{64}"), "sha256 must be 64 hex digits.");
    }

    public void requireFiles() {
        for (Path needed : files()) {
            BadInput.unless(
                    Files.isRegularFile(needed) && Files.isReadable(needed),
                    needed + " does not exist, or is not a file that can be read.");
        }
    }

    /** Finds out, without writing, whether the image is whole and fits this card. */
    public void admit(Bench bench) {
        admit(bench, Fitting.NONE);
    }

    public void admit(Bench bench, Fitting fitting) {
        onCard(bench, raw -> judge(raw, fitting, bench));
    }

    /** As {@link #admit}, for files that are to go into one of its partitions. */
    public void admitFiles(Bench bench, Fitting fitting, int number) {
        onCard(bench, raw -> {
            ImageCheck check = raw.check(bench.disk().sectorSize());
            List<String> doubts = named(() -> doubtsOnFiles(raw.source(), check, number));
            weigh(doubts, fitting).forEach(doubt -> markDoubt(bench, doubt));
            return doubts;
        });
    }

    /** All of {@link #admit} that needs no card. Throws BadInput, and returns the doubts that {@code as-is} passes over. */
    public List<String> review(DataFolder data, Fitting fitting) {
        return using(
                new Target(ANY_CARD, data, new Dial()),
                raw -> doubts(raw, fitting, raw.sectorSize().orElse(Blocks.SECTOR_BYTES), ANY_CARD));
    }

    /** What it holds, and what is wrong with it. A packed image is unpacked into {@code data}. */
    public ImageSurvey survey(DataFolder data) throws IOException {
        try (RawImage raw = RawImage.open(this, new Target(ANY_CARD, data, new Dial()))) {
            return raw.check(raw.sectorSize().orElse(Blocks.SECTOR_BYTES)).survey();
        } catch (BadInput e) {
            return new ImageSurvey(
                    0,
                    null,
                    List.of(),
                    List.of(e.getMessage().replace(file.toString(), String.valueOf(file.getFileName()))));
        }
    }

    /** Whether a file is meant as a disk image, by its name or its first bytes. */
    public static boolean isOne(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            return String.valueOf(file.getFileName())
                            .matches("(?is).*\\.(img|wic|raw|iso|dd|sdcard|hddimg)(\\.(?!bmap|sha|md5|sig|asc)\\w+)?")
                    || Wrapping.of(file).filter(Wrapping::holdsOneFile).isPresent()
                    || PartitionTable.sectorSizeOf(file).isPresent()
                    || Volume.at(ImageBytes.of(channel)).isPresent();
        } catch (IOException unreadable) {
            return false;
        }
    }

    public static boolean isPacked(Path file) throws IOException {
        return Wrapping.of(file).isPresent();
    }

    public void write(Bench bench) {
        write(bench, Fitting.NONE);
    }

    public void write(Bench bench, Fitting fitting) {
        onCard(bench, raw -> {
            Traveller traveller = bench.traveller();
            ImageCheck check = judge(raw, fitting, bench);
            List<Extent> extents = Extent.tidy(raw.mapped(), bench.disk());
            List<Long> starts = Stream.concat(
                            Stream.of(0L),
                            check.partitions().stream().map(each -> each.place().offset()))
                    .toList();
            List<Piece> pieces = new ArrayList<>(List.of(new Piece(raw.file(), 0, extents, starts)));
            long bytes = raw.file().size();
            Gpt.staleBackup(bench.disk(), bytes).ifPresent(stale -> {
                pieces.add(new Piece(raw.file(), 0, List.of(stale)));
                traveller.note("An old backup GPT at the end of the card was cleared.");
            });
            Optional<String> damage = bench.fill().isAllZeros() && pieces.size() == 1
                    ? Piece.loadOverZeros(bench, pieces.get(0), check.byData(raw.source()))
                    : Piece.load(bench, pieces);
            raw.requireUnchanged("written");
            Stop.ifAny(damage, Cause.MEDIA_ERROR);
            Wrapping.of(file)
                    .ifPresent(
                            wrapping -> traveller.note("The image was unpacked from " + wrapping.description() + "."));
            Unpacker.notes(file, raw.path()).forEach(traveller::note);
            traveller.note("Wrote " + file + (sha256 == null ? "." : ", SHA-256 " + sha256 + "."));
            if (!check.statesLength()) {
                traveller.note(
                        "The image has no table or file system that says how long it should be, so that was not checked.");
            }
            boolean gaps = Extent.total(extents) < bytes
                    || check.partitions().stream().anyMatch(each -> each.place().end() > bytes);
            if (gaps && !bench.promises().has(CardContent.Kind.ERASED)) {
                traveller.mark(RunPhrase.MARK_OLD_DATA);
            }
            fitting.apply(raw, check, bench);
            promise(bench, check.hasTable());
            return check;
        });
    }

    /** Reads as much of the card as {@link #write} would have written. A packed image is unpacked into {@code data}. */
    public Comparison compare(Disk card, DataFolder data, Dial dial) {
        return compare(card, data, dial, (extents, hasTable) -> {});
    }

    /** In a run, which from now on promises the image. */
    public Comparison compare(Bench bench) {
        return compare(bench.disk(), bench.site().data(), bench.dial(), (extents, hasTable) -> {
            if (bench.job().recipe().kind() != Run.Kind.CHECK
                    && !bench.promises().has(CardContent.Kind.IMAGE)) {
                bench.promises().found(CardContent.Kind.IMAGE, extents);
                promise(bench, hasTable);
            }
        });
    }

    private Comparison compare(Disk card, DataFolder data, Dial dial, BiConsumer<List<Extent>, Boolean> ifSame) {
        try {
            return using(new Target(card.bytes(), data, dial), raw -> {
                raw.requireSectorsOf(card);
                List<Extent> extents = Extent.tidy(raw.mapped(), card);
                Comparison comparison = Comparison.of(card, raw.file(), extents, dial);
                raw.requireUnchanged("compared");
                if (comparison.same()) {
                    ifSame.accept(
                            extents, PartitionTable.sectorSizeOf(raw.path()).isPresent());
                }
                return comparison;
            });
        } catch (Target.TooSmall e) {
            return Comparison.impossible(requireNonNull(e.getMessage()));
        } catch (BadInput e) {
            throw new Stop(Cause.BAD_IMAGE, e.getMessage());
        }
    }

    private void promise(Bench bench, boolean hasTable) {
        bench.promises()
                .add(
                        new CardContent(
                                CardContent.Kind.IMAGE, String.valueOf(file.getFileName()), sha256, null, null, null),
                        () -> hasTable ? PartitionTable.faultOn(bench.disk()) : Optional.empty());
    }

    private ImageCheck judge(RawImage raw, Fitting fitting, Bench bench) throws IOException {
        Disk card = bench.disk();
        raw.requireSectorsOf(card);
        doubts(raw, fitting, card.sectorSize(), card.bytes()).forEach(doubt -> markDoubt(bench, doubt));
        return raw.check(card.sectorSize());
    }

    private List<String> doubts(RawImage raw, Fitting fitting, int sectorSize, long cardBytes) throws IOException {
        ImageCheck check = named(() -> raw.check(sectorSize));
        weigh(check.doubts(), fitting);
        return weigh(
                named(() -> {
                    fitting.admit(raw.source(), sectorSize, cardBytes);
                    return Stream.concat(check.doubts().stream(), fitting.doubts(raw, check).stream())
                            .toList();
                }),
                fitting);
    }

    /** Hashes that have no header show only as data behind the file system. */
    private static List<String> doubtsOnFiles(ImageBytes image, ImageCheck check, int number) {
        PartitionTable.Entry partition = PartitionTable.find(check.partitions(), number);
        Verity.requireNoneOver(partition, image, check.partitions());
        Extent place = partition.place();
        return ExtLayout.in(image.from(place.offset())).stream()
                .map(ext -> place.offset() + ext.bytes())
                .filter(end -> check.firstData(image, end, Math.min(place.end(), end + 8192))
                        .isPresent())
                .map(end -> "Its partition " + number
                        + " has data behind its ext4. If that is a checksum, a new file breaks it.")
                .toList();
    }

    private List<String> weigh(List<String> doubts, Fitting fitting) {
        BadInput.unless(
                doubts.isEmpty() || fitting.asIs(),
                file + " cannot be used. " + String.join(" ", doubts)
                        + " If it is meant to be so, add the option as-is.");
        return doubts;
    }

    private static void markDoubt(Bench bench, String detail) {
        bench.traveller().mark(RunPhrase.MARK_AS_IS.with(detail));
    }

    @FunctionalInterface
    private interface Look<T> {
        T get() throws IOException;
    }

    /** For messages that begin with "It" or "Its". */
    private <T> T named(Look<T> look) throws IOException {
        try {
            return look.get();
        } catch (BadInput e) {
            throw new BadInput(file + " cannot be used. " + e.getMessage());
        }
    }

    private <T> void onCard(Bench bench, Use<T> use) {
        try {
            using(Target.of(bench), use);
        } catch (BadInput | Target.TooSmall e) {
            throw new Stop(Cause.BAD_IMAGE, requireNonNull(e.getMessage()));
        }
    }

    private <T> T using(Target target, Use<T> use) {
        try (RawImage raw = RawImage.open(this, target)) {
            return use.of(raw);
        } catch (IOException e) {
            throw new BadInput(file + " cannot be used: " + BadInput.describe(e) + ".");
        }
    }

    List<Path> files() {
        return bmap == null ? List.of(file) : List.of(file, bmap);
    }
}
