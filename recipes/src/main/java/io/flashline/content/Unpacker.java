package io.flashline.content;

import com.github.luben.zstd.ZstdInputStream;
import io.flashline.bulk.Progress;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.run.Bench;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** Unpacks an image into the cache, once, so that it is known whole before any card is written. */
final class Unpacker {
    private static final int IMAGES_KEPT = 4;
    private static final int XZ_MEMORY_KIB = 128 << 10;
    private static final int BLOCK = 1 << 20;

    private enum Packing {
        GZ("1f8b08"),
        XZ("fd377a585a00"),
        ZST("28b52ffd|5.2a4d18");

        private final String magic;

        Packing(String magic) {
            this.magic = magic;
        }

        InputStream open(InputStream packed) throws IOException {
            return switch (this) {
                case GZ ->
                    GzipCompressorInputStream.builder()
                            .setInputStream(packed)
                            .setDecompressConcatenated(true)
                            .get();
                case XZ -> new XZInputStream(packed, XZ_MEMORY_KIB);
                case ZST -> new ZstdInputStream(packed);
            };
        }
    }

    private Unpacker() {}

    /** The image itself if it is raw. {@code version} names this very state of the file. */
    static Path raw(Path image, String version, Bench bench) throws IOException {
        Optional<Packing> packing = packing(image);
        if (packing.isEmpty()) {
            return image;
        }
        Path cache = Durable.folder(bench.site().data().cache());
        Path raw = cache.resolve(version + ".raw");
        if (!Files.exists(raw)) {
            evict(cache);
            Path work = bench.site().data().scratch();
            try {
                Path draft = work.resolve("image");
                unpack(image, packing.get(), draft, bench);
                Durable.settle(Files.move(draft, raw, StandardCopyOption.ATOMIC_MOVE));
            } finally {
                Folders.deleteTree(work);
            }
        }
        return raw;
    }

    private static Optional<Packing> packing(Path image) throws IOException {
        try (InputStream in = Files.newInputStream(image)) {
            String head = HexFormat.of().formatHex(in.readNBytes(6));
            Optional<Packing> found = Stream.of(Packing.values())
                    .filter(packing -> head.matches("(" + packing.magic + ").*"))
                    .findFirst();
            BadInput.unless(
                    found.isPresent() || !image.toString().matches("(?i).*\\.(gz|xz|zst|zip|bz2|7z)"),
                    image + " is named like a packed file, but is not gz, xz or zst.");
            return found;
        }
    }

    private static void unpack(Path image, Packing packing, Path raw, Bench bench) throws IOException {
        Progress progress = bench.dial().moving("Unpacking the image", Files.size(image));
        byte[] block = new byte[BLOCK];
        byte[] zeros = new byte[BLOCK];
        try (FileInputStream packed = new FileInputStream(image.toFile());
                InputStream in = packing.open(new BufferedInputStream(packed, 1 << 16));
                RandomAccessFile out = new RandomAccessFile(raw.toFile(), "rw")) {
            long length = 0;
            long taken = 0;
            for (int read = in.readNBytes(block, 0, BLOCK); read > 0; read = in.readNBytes(block, 0, BLOCK)) {
                if (!Arrays.equals(block, 0, read, zeros, 0, read)) {
                    bench.site().data().requireRoom();
                    out.seek(length);
                    out.write(block, 0, read);
                }
                length += read;
                BadInput.unless(
                        length <= bench.disk().bytes(),
                        image + " is too large: it unpacks to more than the card's "
                                + bench.disk().bytes() + " bytes.");
                progress.advance(packed.getChannel().position() - taken);
                taken = packed.getChannel().position();
            }
            out.setLength(length);
            out.getFD().sync();
        } catch (IOException e) {
            bench.site().data().requireRoom();
            throw new BadInput(image + " is truncated or damaged: " + BadInput.describe(e) + ".");
        }
    }

    private static void evict(Path cache) throws IOException {
        for (Path old : Folders.list(cache, "raw").stream()
                .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                .skip(IMAGES_KEPT - 1)
                .toList()) {
            Files.deleteIfExists(old);
        }
    }
}
