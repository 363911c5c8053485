package io.flashline.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.flashline.files.Folders;
import io.flashline.run.Outcome;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real tools wrap the image "raw" as the file "out", whose name tells the station nothing. */
class WrappingTest {
    private final byte[] image = new byte[300 << 10];
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) throws IOException {
        rig = new Rig(folder);
        Random random = new Random(24);
        for (int i = 0; i < image.length; i++) {
            image[i] = i % 50_000 < 9000 ? (byte) random.nextInt() : image[i - 9000];
        }
        Files.write(folder.resolve("raw"), image);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gzip <raw >out",
                "xz <raw >out",
                "bzip2 <raw >out",
                "lz4 <raw >out",
                "lz4 -9 -B4 -BD -BX --content-size raw out",
                "pzstd -q raw -o out",
                "zstd --long=28 <raw >out",
                "(head -c 1000 raw | bzip2; tail -c +1001 raw | bzip2) >out",
                "(printf 'P*M\\030\\2\\0\\0\\0hi'; head -c 1000 raw | lz4; tail -c +1001 raw | lz4) >out",
                "zip -q o.zip raw; mv o.zip out",
                "zip -q -0 -fz o.zip raw; mv o.zip out",
                "cat raw | zip -q | cat >out",
                "mkdir d __MACOSX; cp raw d; touch __MACOSX/._raw; zip -qr o.zip d __MACOSX; mv o.zip out",
                "7zr a -txz raw.xz raw; zip -q - raw.xz | gzip >out"
            })
    void unpacksItAndRefusesItCutShortOrDamaged(String script) throws IOException {
        make(script);
        assertWritten("out");
        Path out = rig.folder.resolve("out");
        byte[] packed = Files.readAllBytes(out);
        Files.write(out, Arrays.copyOf(packed, packed.length * 2 / 3));
        assertRefused("out", "truncated or damaged");
        packed[packed.length / 2] ^= 0x10;
        Files.write(out, packed);
        assertRefused("out", "truncated or damaged");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
                    lzma <raw >out                                           @ is an lzma file
                    xz -Flzma --lzma1=lc=1,dict=64KiB <raw >out              @ is an lzma file
                    lz4 -l <raw >out                                         @ legacy lz4
                    lzip <raw >out                                           @ lzip
                    lzop <raw >out                                           @ lzop
                    compress -f <raw >out                                    @ .Z
                    7zr a o.7z raw; mv o.7z out                              @ 7z
                    tar -czf out raw                                         @ tar archive
                    echo raw | cpio -o -H newc >out                          @ cpio
                    img2simg raw out                                         @ Android sparse
                    img2simg raw s; lz4 s out                                @ Android sparse
                    qemu-img convert -O qcow2 raw out                        @ qcow2
                    qemu-img convert -O qcow2 raw q; gzip <q >out            @ qcow2
                    qemu-img convert -O qed raw out                          @ QED
                    qemu-img convert -O vpc raw out                          @ a VHD file
                    qemu-img convert -O vpc -o subformat=fixed raw out       @ a VHD file
                    qemu-img convert -O vpc -o subformat=fixed raw v; xz <v >out @ a VHD file
                    qemu-img convert -O vhdx raw out                         @ VHDX
                    qemu-img convert -O vhdx raw v; zstd <v >out             @ VHDX
                    qemu-img convert -O vmdk raw out                         @ VMDK
                    qemu-img convert -O vmdk -o subformat=monolithicFlat raw out @ VMDK
                    qemu-img convert -O vdi raw out                          @ VDI
                    qemu-img convert -O parallels raw out                    @ Parallels
                    openssl enc -aes128 -pbkdf2 -k secret <raw >out          @ encrypted
                    cp raw second; zip -q - raw second >out                  @ not of one image: raw, second
                    zip -q -P secret - raw >out                              @ with a password
                    ln -s raw link; zip -qy - link >out                      @ zip of a link
                    zip -q0 -s 64k o.zip raw; mv o.z01 out                   @ split zip
                    gzip <raw | gzip | gzip | gzip | gzip >out               @ more than 4 times
                    xz --lzma2=dict=192MiB,mf=hc3 <raw >out                  @ MiB for its xz dictionary
                    printf '(\\265/\\375\\0\\260\\1\\0\\0' >out              @ zstd window of 4096 MiB
                    """)
    void namesAndRefusesIt(String script, String message) throws IOException {
        make(script);
        assertRefused("out", message);
    }

    @Test
    void aVeryLongZstdWindowIsWrittenOrNamed() throws IOException {
        make("zstd --long=30 <raw >out");
        Run run = write(Rig.card(Model.F300), "out");
        if (run.outcome() == Outcome.PASS) {
            assertWritten("out");
        } else {
            assertThat(run.message()).contains("window of 1024 MiB");
        }
    }

    @Test
    void aPackedNameIsBelievedUnlessThereIsAPartitionTable() throws IOException {
        Files.write(rig.folder.resolve("a.img.br"), image);
        assertRefused("a.img.br", "named like a packed file");
        ByteBuffer.wrap(image).putShort(510, (short) 0x55AA);
        Files.write(rig.folder.resolve("a.img.lz4"), image);
        assertWritten("a.img.lz4");
    }

    @Test
    void aCachedImageThatIsStillPackedIsUnpackedAgain() throws IOException {
        make("lz4 raw inner; gzip <inner >out");
        assertWritten("out");
        Files.write(
                Folders.list(rig.site.data().cache(), "raw").get(0), Files.readAllBytes(rig.folder.resolve("inner")));
        assertWritten("out");
    }

    private void make(String script) throws IOException {
        Tool.Result made = Tool.run(
                List.of("bash", "-eo", "pipefail", "-c", "cd \"$0\"; " + script, rig.folder.toString()),
                "",
                Duration.ofMinutes(1));
        assumeTrue(
                !made.output().contains("command not found") || Boolean.getBoolean("flashline.strict"), made.output());
        assertThat(made.exitCode()).as(made.output()).isZero();
    }

    private Run write(SimCard card, String file) {
        return rig.run(card, "[identify, validate, image: {file: " + file + "}]");
    }

    private void assertWritten(String file) {
        Run run = write(Rig.card(Model.F300), file);
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        ByteBuffer card = ByteBuffer.allocate(image.length + 512);
        rig.open().read(0, card);
        assertThat(Arrays.mismatch(card.array(), Arrays.copyOf(image, card.capacity())))
                .isEqualTo(-1);
    }

    private void assertRefused(String file, String message) {
        SimCard card = Rig.card(Model.F300);
        Run run = write(card, file);
        assertThat(run.message()).contains(message);
        assertThat(run.code()).isEqualTo("bad-image");
        assertThat(card.touched()).isFalse();
    }
}
