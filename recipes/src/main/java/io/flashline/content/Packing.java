package io.flashline.content;

import io.flashline.files.BadInput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** How an image that the station makes is packed, as the ending of its name says. */
enum Packing {
    RAW("img|raw|bin|wic|dd|iso"),
    ZST("zstd?"),
    GZ("gz"),
    XZ("xz"),
    BZ2("bz2"),
    ZIP("zip");

    private static final int XZ_LEVEL = 1;
    private static final int BUFFER_BYTES = 1 << 16;

    private final String endings;

    Packing(String endings) {
        this.endings = endings;
    }

    static Packing of(String name) {
        return Stream.of(values())
                .filter(packing -> name.matches("(?is).*(?<!\\.tar)\\.(" + packing.endings + ")")
                        || (packing == RAW && !name.contains(".")))
                .findFirst()
                .orElseThrow(
                        () -> new BadInput(
                                name
                                        + " has an ending that the station cannot pack. End it in .img.zst, which is fastest, or in .img, .img.gz, .img.xz, .img.bz2 or .img.zip."));
    }

    OutputStream around(OutputStream file, String name) throws IOException {
        return switch (this) {
            case RAW -> file;
            case ZST -> new ZstdPacker(file);
            case GZ -> new GZIPOutputStream(file, BUFFER_BYTES);
            case XZ -> new XZOutputStream(file, new LZMA2Options(XZ_LEVEL));
            case BZ2 -> new BZip2CompressorOutputStream(file);
            case ZIP -> {
                ZipOutputStream zip = new ZipOutputStream(file);
                zip.putNextEntry(new ZipEntry(name.substring(name.lastIndexOf('/') + 1, name.lastIndexOf('.'))));
                yield zip;
            }
        };
    }
}
