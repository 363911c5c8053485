package io.flashline.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.luben.zstd.ZstdOutputStream;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Port;
import io.flashline.files.Digests;
import io.flashline.files.Folders;
import io.flashline.run.Outcome;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class ImageTest {
    private static final byte[] IMAGE = new byte[1_200_001];

    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
        new Random(4).nextBytes(IMAGE);
    }

    private Path save(String name, byte[] bytes) throws IOException {
        OutputStream file = Files.newOutputStream(rig.folder.resolve(name));
        try (OutputStream out = switch (name.replaceFirst(".*\\.", "")) {
            case "gz" -> new GZIPOutputStream(file);
            case "xz" -> new XZOutputStream(file, new LZMA2Options(0));
            case "zst" -> new ZstdOutputStream(file);
            default -> file;
        }) {
            out.write(bytes);
        }
        return rig.folder.resolve(name);
    }

    private Run write(SimCard card, String options) {
        return rig.run(card, "[identify, validate, image: {" + options + "}]");
    }

    private byte[] contents() {
        ByteBuffer all = ByteBuffer.allocate((int) Rig.SECTORS * 512);
        rig.open().read(0, all);
        return all.array();
    }

    private void assertRefusedUnwritten(String options, String message) {
        SimCard card = Rig.card(Model.F300);
        Run run = rig.run(card, "[identify, validate, erase, image: {" + options + "}]");
        assertThat(run.message()).contains(message);
        assertThat(run.outcome()).isEqualTo(Outcome.ERROR);
        assertThat(card.touched()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.img", "a.img.gz", "a.img.xz", "a.img.zst"})
    void writesAnImageOfOddLengthAndRefusesABadOneBeforeAnyWrite(String name) throws IOException {
        byte[] file = Files.readAllBytes(save(name, IMAGE));
        String pinned = "file: " + name + ", sha256: "
                + HexFormat.of().formatHex(Digests.start("SHA-256").digest(file));
        assertThat(write(Rig.card(Model.F300), pinned).outcome()).isEqualTo(Outcome.PASS);
        assertThat(Arrays.mismatch(contents(), Arrays.copyOf(IMAGE, (int) Rig.SECTORS * 512)))
                .isEqualTo(-1);
        assertThat(write(Rig.card(Model.F300, Fault.DROPS_WRITES), pinned).code())
                .isEqualTo("media-error");
        assertThat(Folders.list(rig.site.data().cache(), "raw"))
                .as("unpacked once")
                .hasSize(name.endsWith("img") ? 0 : 1);

        Files.write(rig.folder.resolve(name), Arrays.copyOf(file, file.length - 9));
        assertRefusedUnwritten(pinned, "has changed");
        if (!name.endsWith("img")) {
            assertRefusedUnwritten("file: " + name, "truncated");
        }
        save(name, new byte[(int) Rig.SECTORS * 512 + 1]);
        assertRefusedUnwritten("file: " + name, "too large");
    }

    @Test
    void anImageThatChangesUnderTheWriteIsNotTheUnitsFault() throws IOException {
        Path file = save("a.img", IMAGE);
        SimCard card = Rig.card(Model.F300);
        rig.port.insert(card);
        Port port = rig.tapped((request, real) -> {
            if (card.touched()) {
                Files.write(file, new byte[9]);
            }
            return real.call();
        });
        assertThat(rig.run(port, "F300", "[identify, validate, image: {file: a.img}]")
                        .code())
                .isEqualTo("bad-image");
    }

    @Test
    void clearsAStaleBackupGptAndRefusesAnotherSectorSize() throws IOException {
        SimCard card = Rig.card(Model.F300);
        rig.port.insert(card);
        rig.open().write((Rig.SECTORS - 1) * 512, ByteBuffer.allocate(512).put(0, "EFI PART".getBytes(US_ASCII)));
        save("a.img", IMAGE);
        write(card, "file: a.img");
        assertThat(new String(contents(), ISO_8859_1).contains("EFI PART")).isFalse();
        save(
                "4k.img",
                ByteBuffer.allocate(9000)
                        .put(4096, "EFI PART".getBytes(US_ASCII))
                        .array());
        assertRefusedUnwritten("file: 4k.img", "4096-byte sectors");
    }

    @Test
    void followsABmapThatBmaptoolMade() throws IOException {
        assumeTrue(Tool.find("bmaptool").isPresent() || Boolean.getBoolean("flashline.strict"), "needs bmaptool");
        Path file = rig.folder.resolve("sparse.img");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.write(IMAGE, 0, 8192);
            sparse.seek(1 << 20);
            sparse.write(IMAGE, 0, 5000);
            assertThat(Tool.run(
                                    List.of("bmaptool", "create", "-o", file + ".bmap", file.toString()),
                                    "",
                                    Duration.ofMinutes(1))
                            .exitCode())
                    .isZero();
            Run run = write(Rig.card(Model.F300), "file: sparse.img, bmap: sparse.img.bmap");
            assertThat(run.steps().get(2).measurements()).contains(Measurement.of("bytes-written", 8192 + 5120, "B"));
            assertThat(Arrays.mismatch(contents(), Arrays.copyOf(Files.readAllBytes(file), (int) Rig.SECTORS * 512)))
                    .isEqualTo(-1);
            sparse.seek(100);
            sparse.write(~IMAGE[100]);
        }
        assertRefusedUnwritten("file: sparse.img, bmap: sparse.img.bmap", "does not match its bmap");
    }
}
