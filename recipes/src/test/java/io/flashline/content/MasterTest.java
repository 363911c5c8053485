package io.flashline.content;

import static io.flashline.content.FileCards.sh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.flashline.bulk.Extent;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.run.Dial;
import io.flashline.run.Outcome;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.run.Step;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MasterTest {
    private Rig rig;

    @BeforeEach
    void master(@TempDir Path folder) throws IOException {
        rig = new Rig(folder);
        // Data, a MiB of zeros, and an end that is no whole block.
        sh(rig, "mkdir out; (head -c 70K /dev/urandom; head -c 2200K /dev/zero; head -c 1536 /dev/urandom) > master");
    }

    private Disk open(String card) {
        Port slot = FileCards.slot(rig, card);
        return slot.open(slot.look().orElseThrow(), Port.Access.COPY);
    }

    private Path out(String name) {
        return rig.folder.resolve("out/" + name);
    }

    private Comparison compare(String card, Path image, Path bmap) {
        return new GoldenImage(image, bmap, null, null).compare(open(card), rig.site.data(), new Dial());
    }

    @ParameterizedTest
    @CsvSource({
        "a b.img, cat",
        "a.img.zst, zstd -dc",
        "a.img.gz, gzip -dc",
        "a.img.XZ, xz -dc",
        "a.img.bz2, bzip2 -dc",
        "a.img.zip, busybox unzip -p"
    })
    void theImageIsPackedAsItsEndingSays(String name, String unpacker) throws IOException {
        assumeTrue(
                Tool.find(unpacker.split(" ", 2)[0]).isPresent() || Boolean.getBoolean("flashline.strict"),
                "needs " + unpacker);
        Master master = Master.read(open("master"), out(name), false, new Dial());
        assertThat(sh(
                        rig,
                        "cd out; sha256sum -c *.sha256; %s '%s' | cmp - ../master; cat *.sha256"
                                .formatted(unpacker, name)))
                .contains(master.sha256());
        assertThat(out("").toFile().list()).containsExactlyInAnyOrder(name, name + ".bmap", name + ".sha256");
        assertThat(compare("master", master.file(), master.bmap()).same()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "head -c 32M /dev/zero",
                "head -c 17M /dev/zero; cat master; head -c 34M /dev/zero; cat master",
                "cat master; head -c 20M /dev/zero"
            })
    void longRunsOfZerosComeOutWhereverTheyLie(String content) throws IOException {
        sh(rig, "(" + content + ") > card");
        Master master = Master.read(open("card"), out("a.img.zst"), false, new Dial());
        sh(rig, "zstd -dc out/a.img.zst | cmp - card");
        assertThat(compare("card", master.file(), master.bmap()).same()).isTrue();
    }

    @Test
    void bmaptoolTakesTheMapAndLeavesNoOldDataUnderZeros() throws IOException {
        Master.read(open("master"), out("a.img.zst"), false, new Dial());
        assertThat(sh(rig, "bmaptool copy out/a.img.zst copy; cmp copy master")).contains("discovered bmap", "100.0%");
        sh(rig, "head -c 3M /dev/urandom > used");
        Step write = rig.recipe("[identify, validate, image: {file: out/a.img.zst, bmap: out/a.img.zst.bmap}]")
                .steps()
                .get(2)
                .step();
        assertThat(FileCards.run(rig, FileCards.slot(rig, "used"), write).outcome())
                .isEqualTo(Outcome.PASS);
        sh(rig, "cmp -n $(stat -c %s master) master used");
    }

    @Test
    void theMapOfALargeCardHasRangesOfSeveralChunks() {
        BlockMapWriter map = new BlockMapWriter(20L << 30);
        byte[] zeros = new byte[1 << 20];
        byte[] data = zeros.clone();
        data[7] = 1;
        List.of(zeros, data, zeros, zeros, data, zeros).forEach(chunk -> map.add(chunk, chunk.length));
        assertThat(map.text())
                .contains(
                        range("0-511", zeros, data), range("512-1023", zeros, zeros), range("1024-1535", data, zeros));
    }

    private static String range(String blocks, byte[] first, byte[] second) {
        MessageDigest digest = Digests.start("SHA-256");
        digest.update(first);
        return HexFormat.of().formatHex(digest.digest(second)) + "\">" + blocks + "<";
    }

    @ParameterizedTest
    @CsvSource({
        "touch out/a.img, a.img, exists already",
        "touch out/a.img.bmap, a.img, exists already",
        "ln -s /nowhere out/a.img, a.img, not a file",
        "true, a.qcow2, cannot pack",
        "true, a.tar.gz, cannot pack",
        "true, no/a.img, not a folder"
    })
    void aNameThatCannotBeUsedIsRefused(String before, String name, String message) throws IOException {
        sh(rig, before);
        assertThatThrownBy(() -> Master.read(open("master"), out(name), false, new Dial()))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void aReadThatFailsNamesTheSectorsAndLeavesTheOldImage() throws IOException {
        Files.writeString(out("a.img.zst"), "old");
        Disk whole = open("master");
        Disk bad = (Disk) Proxy.newProxyInstance(
                Disk.class.getClassLoader(), new Class<?>[] {Disk.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("read")) {
                        long first = (long) arguments[0] / 512;
                        long end = first + ((ByteBuffer) arguments[1]).limit() / 512;
                        DiskException.unless(
                                LongStream.of(8, 9, 4100).noneMatch(lost -> first <= lost && lost < end),
                                DiskException.Kind.MEDIA,
                                "unreadable");
                    }
                    return method.invoke(whole, arguments);
                });
        assertThatThrownBy(() -> Master.read(bad, out("a.img.zst"), true, new Dial()))
                .hasMessage("The card cannot read sectors 8-9, 4100.");
        assertThat(out("").toFile().list()).containsExactly("a.img.zst");
        assertThat(out("a.img.zst")).hasContent("old");
    }

    @Test
    void aComparisonNamesWhatDiffersAndIgnoresWhatLiesPastTheImage() throws IOException {
        sh(rig, "head -c -100 master > a.img; cp master card; head -c 1M master > small");
        Path image = rig.folder.resolve("a.img");
        assertThat(compare("card", image, null).same()).isTrue();
        sh(rig, "for at in 1000 1001 3000; do echo x | dd of=card seek=$at conv=notrunc; done");
        Comparison found = compare("card", image, null);
        assertThat(found.same()).isFalse();
        assertThat(found.message()).contains("sectors 1000-1001, 3000");
        assertThat(found.ranges()).containsExactly(new Extent(512_000, 1024), new Extent(1_536_000, 512));
        Port large = FileCards.slot(rig, "card", 4096);
        sh(rig, "truncate -s 3M card a.img; for at in 1003 1009; do echo x | dd of=card seek=$at conv=notrunc; done");
        assertThat(new GoldenImage(image, null, null, 4096)
                        .compare(large.open(large.look().orElseThrow(), Port.Access.COPY), rig.site.data(), new Dial())
                        .message())
                .contains("sectors 125-126, 375");
        assertThat(compare("small", image, null).same()).isFalse();
    }

    @Test
    void theStepFailsACardWithOtherContentAndWritesNothing() throws IOException {
        sh(rig, "head -c 1M master > a.img");
        SimCard card = Rig.card(Model.F300);
        Run run = rig.run(card, "[identify, compare: {file: a.img}]");
        assertThat(run.outcome()).isEqualTo(Outcome.FAIL);
        assertThat(run.code()).isEqualTo("content-differs");
        assertThat(card.touched()).isFalse();
        assertThat(rig.run(card, "[identify, validate, image: {file: a.img}, compare: {file: a.img}]")
                        .outcome())
                .isEqualTo(Outcome.PASS);
    }
}
