package io.flashline.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStream;
import com.sun.management.OperatingSystemMXBean;
import io.flashline.bulk.Progress;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** Unpacks an image into the cache, once, so that it is known whole before any card is written. */
final class Unpacker {
    private static final int IMAGES_KEPT = 4;
    private static final int MOST_LAYERS = 4;
    private static final int XZ_MEMORY_KIB = 128 << 10;
    private static final int BLOCK = 1 << 20;
    private static final String PACKED_NAME = "(?i).*\\.(gz|xz|zstd?|bz2|lz4|zip|7z|rar|lzma|lz|lzo|br|zz|gpg|enc)";

    private Unpacker() {}

    /** The image itself if it is raw. {@code version} names this very state of the file. */
    static Path raw(Path image, String version, Target target) throws IOException {
        if (Wrapping.of(image).isEmpty()) {
            requireNotNamedPacked(image);
            return image;
        }
        Path cache = Durable.folder(target.data().cache());
        Path raw = cache.resolve(version + ".raw");
        List<String> notes = new ArrayList<>();
        // Version 0.1.0 took off one layer only, and its cache may still be here.
        if (!Files.exists(raw) || Wrapping.of(raw).isPresent()) {
            Path work = target.data().scratch();
            try {
                Path draft = unpackLayers(image, work, target, notes::add);
                evict(cache);
                Durable.write(notesOf(raw), String.join("\n", notes).getBytes(UTF_8));
                Durable.move(draft, raw);
            } finally {
                Folders.deleteTree(work);
            }
        }
        return raw;
    }

    /** What was passed over while {@code image} was unpacked into {@code raw}. */
    static List<String> notes(Path image, Path raw) throws IOException {
        return raw.equals(image) || !Files.exists(notesOf(raw)) ? List.of() : Files.readAllLines(notesOf(raw));
    }

    private static Path notesOf(Path raw) {
        return Path.of(raw + ".notes");
    }

    /** Some packings have no signature, and a damaged file may have lost its own. */
    private static void requireNotNamedPacked(Path image) throws IOException {
        BadInput.unless(
                !image.toString().matches(PACKED_NAME) || PartitionTable.isSigned(image),
                image
                        + " is named like a packed file, but is not gz, xz, zst, bz2, lz4 or zip, and has no partition table.");
    }

    private static Path unpackLayers(Path image, Path work, Target target, Consumer<String> notes) throws IOException {
        Path file = image;
        String name = image.toString();
        for (int layer = 0; ; layer++) {
            Optional<Wrapping> wrapping = Wrapping.of(file);
            if (wrapping.isEmpty()) {
                return file;
            }
            BadInput.unless(layer < MOST_LAYERS, image + " is packed more than " + MOST_LAYERS + " times over.");
            Path inner = work.resolve("layer-" + layer);
            unpack(file, name, wrapping.get(), inner, target, notes);
            if (layer > 0) {
                Files.delete(file);
            }
            file = inner;
            name = "The file inside " + image;
        }
    }

    private static void unpack(
            Path file, String name, Wrapping wrapping, Path raw, Target target, Consumer<String> notes)
            throws IOException {
        Progress progress = target.dial().moving(RunPhrase.UNPACKING, Files.size(file));
        byte[] block = new byte[BLOCK];
        byte[] zeros = new byte[BLOCK];
        try (FileInputStream packed = new FileInputStream(file.toFile());
                InputStream in = open(packed, name, wrapping, notes);
                RandomAccessFile out = new RandomAccessFile(raw.toFile(), "rw")) {
            long length = 0;
            long taken = 0;
            for (int read = in.readNBytes(block, 0, BLOCK); read > 0; read = in.readNBytes(block, 0, BLOCK)) {
                if (!Arrays.equals(block, 0, read, zeros, 0, read)) {
                    target.data().requireRoom();
                    out.seek(length);
                    out.write(block, 0, read);
                }
                length += read;
                if (length > target.cardBytes()) {
                    throw new Target.TooSmall(name + " is too large: it unpacks to more than the card's "
                            + target.cardBytes() + " bytes"
                            + Wrapping.of(raw)
                                    .map(inner -> ", and holds " + inner.description())
                                    .orElse("") + ".");
                }
                progress.advance(packed.getChannel().position() - taken);
                taken = packed.getChannel().position();
            }
            out.setLength(length);
            out.getFD().sync();
        } catch (MemoryLimitException e) {
            throw new BadInput("%s needs %d MiB for its xz dictionary, and the limit is %d. Pack it again with xz -9."
                    .formatted(name, e.getMemoryNeeded() >> 10, XZ_MEMORY_KIB >> 10));
        } catch (IOException e) {
            target.data().requireRoom();
            if (e instanceof ZstdIOException zst && zst.getErrorCode() == Zstd.errFrameParameterWindowTooLarge()) {
                throw windowTooLong(file, name);
            }
            throw new BadInput(name + " is truncated or damaged: " + BadInput.describe(e) + ".");
        } catch (LinkageError e) {
            throw new Stop(
                    Cause.STATION_FAULT, "The library that unpacks " + wrapping.description() + " did not load: " + e);
        }
    }

    private static InputStream open(FileInputStream file, String name, Wrapping wrapping, Consumer<String> notes)
            throws IOException {
        InputStream packed = new BufferedInputStream(file, 1 << 16);
        // Parallel packers write several streams, one after another.
        return switch (wrapping) {
            case GZ -> new PackedStreams(file, GzipCompressorInputStream::new, notes);
            case XZ -> new XZInputStream(packed, XZ_MEMORY_KIB);
            case ZST -> new ZstdInputStream(packed).setLongMax(longestWindowLog());
            case BZ2 -> new PackedStreams(file, BZip2CompressorInputStream::new, notes);
            case LZ4 -> new FramedLZ4CompressorInputStream(packed, true);
            case ZIP -> Zipped.open(file.getChannel(), name);
            default ->
                throw new BadInput("%s is %s, not a disk image. Get the raw image with %s."
                        .formatted(name, wrapping.description(), wrapping.tool()));
        };
    }

    /** A zstd window lies outside Java's heap. It may take a quarter of the memory, and always zstd's usual 128 MiB. */
    private static int longestWindowLog() {
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        int log = Long.numberOfTrailingZeros(Long.highestOneBit(memory / 4));
        return Math.max(27, Math.min(log, Zstd.windowLogMax()));
    }

    private static BadInput windowTooLong(Path file, String name) throws IOException {
        long window;
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            // RFC 8878, 3.1.1.1: a frame of a single segment has its content's size for a window.
            byte[] head = Wrapping.head(in);
            window = (head[4] & 0x20) != 0
                    ? Zstd.getFrameContentSize(head)
                    : (8L + (head[5] & 7)) << (7 + ((head[5] & 0xFF) >> 3));
        }
        int log = longestWindowLog();
        return new BadInput(
                "%s has a zstd window of %s, and this PC has memory for %d MiB. Pack it again with --long=%d."
                        .formatted(name, window > 1L << log ? (window >> 20) + " MiB" : "more", 1 << (log - 20), log));
    }

    private static void evict(Path cache) throws IOException {
        for (Path old : Folders.list(cache, "raw").stream()
                .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                .skip(IMAGES_KEPT - 1)
                .toList()) {
            Files.deleteIfExists(old);
            Files.deleteIfExists(notesOf(old));
        }
    }
}
