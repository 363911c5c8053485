package io.flashline.content;

import static io.flashline.content.FileCards.sh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.disk.Port;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.run.Step;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** sfdisk, fsck, mtools and dump.exfat judge what a format leaves. */
class FormatTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    private Run format(String size, String options) throws IOException {
        return format(size, options, 512);
    }

    private Run format(String size, String options, int sectorSize) throws IOException {
        sh(rig, "rm -f card; truncate -s " + size + " card");
        return FileCards.run(rig, FileCards.slot(rig, "card", sectorSize), step(options));
    }

    private Step step(String options) {
        return rig.recipe("[identify, validate, format: {" + options + "}]")
                .steps()
                .get(2)
                .step();
    }

    private ByteBuffer sector(long offset) throws IOException {
        try (FileChannel card = FileChannel.open(rig.folder.resolve("card"))) {
            return ImageBytes.of(card).read(offset, 512);
        }
    }

    /** The starts of the first two are those of cards as they are sold. */
    @ParameterizedTest
    @CsvSource({
        "30400K, fat12, 51, 1, 16384, 16384, 4/32",
        "125440000, fat16, 99, 6, 16384, 32768, 8/32",
        "1886M, fat16, 135, 6, 32768, 65536, 64/63",
        "3780M, fat32, 8192, b, 32768, 4194304, 128/63",
        "30436M, fat32, 8192, c, 32768, 4194304, 255/63"
    })
    void theSdLayoutHasItsDataOnTheBoundary(
            String size, String type, long start, String mbrType, int cluster, long boundary, String geometry)
            throws IOException {
        Run run = format(size, "layout: sd, partitions: [{file-system: " + type + "}]");

        assertThat(run.code()).as(run.message()).isNull();
        assertThat(sh(rig, "sfdisk -d card").replace(" ", "")).contains("start=" + start + ",", "type=" + mbrType);
        String checked = sh(
                rig,
                "dd if=card of=fs bs=1M iflag=skip_bytes,count_bytes skip=%d count=16M status=none; truncate -s $(($(stat -c%%s card) - %1$d)) fs; fsck.fat -nv fs"
                        .formatted(start * 512));
        assertThat(checked)
                .contains(
                        cluster + " bytes per cluster",
                        geometry.split("/")[1] + " sectors/track, " + geometry.split("/")[0] + " heads",
                        start + " hidden sectors",
                        type.substring(3) + " bit entries");
        assertThat((start * 512 + Long.parseLong(checked.replaceFirst("(?s).*Data area starts at byte (\\d+).*", "$1")))
                        % boundary)
                .isZero();
    }

    @Test
    void exfatKnowsWhereItLies() throws IOException {
        assertThat(format("60906M", "layout: sd, partitions: [{file-system: exfat}]")
                        .code())
                .isNull();
        sh(rig, "dd if=card of=fs bs=1M skip=16 count=32 status=none; truncate -s 60890M fs; fsck.exfat -n fs");
        assertThat(sector(16 << 20).getLong(64)).isEqualTo(32_768);
        assertThat(sh(rig, "dump.exfat fs"))
                .containsPattern("FAT Offset.*\\s16384\\n")
                .containsPattern("Cluster Heap Offset.*\\s32768\\n")
                .containsPattern("Cluster size:\\s+131072");
    }

    @Test
    void aCompactFlashCardGetsItsOwnGeometryInBothPlaces() throws IOException {
        sh(rig, "truncate -s 64M card");
        rig.catalog("z", "parts: [{number: CF, family: delkin-compactflash, capacity-gb: 0.067}]");
        Port slot = FileCards.slot(rig, "card");
        rig.port.insert(new SimCard(CardSpec.of(Model.COMPACT_FLASH, "CF", Rig.SERIAL, 131_072, Fault.OTHER_GEOMETRY)));

        assertThat(rig.run(
                                slot,
                                "CF",
                                "[identify, validate, format: {partitions: [{file-system: fat16, active: true, cluster-bytes: 4096}]}]")
                        .code())
                .isNull();

        assertThat(sh(rig, "minfo -i card@@4M"))
                .contains("heads: 8", "sectors per track: 32", "cluster size: 8 sectors");
        // Sector 8,192 is cylinder 32, head 0, sector 1. Sector 129,023 is cylinder 503, head 7, sector 32.
        assertThat(HexFormat.of().formatHex(sector(0).array(), 446, 454)).isEqualTo("80000120060760f7");
    }

    @ParameterizedTest
    @ValueSource(ints = {512, 4096})
    void aGptHasTypesAndNames(int sectorSize) throws IOException {
        Run run = format(
                "64M",
                "table: gpt, partitions: [{file-system: fat12, size-mib: 8, type: esp, name: Bööt, active: true}, {file-system: ext4}]",
                sectorSize);
        assertThat(run.code()).as(run.message()).isNull();
        assertThat(sh(rig, "printf 'v\\nx\\np\\nq\\n' | fdisk -b " + sectorSize + " card"))
                .contains(
                        "No errors detected",
                        "C12A7328-F81F-11D2-BA4B-00A0C93EC93B",
                        "Bööt",
                        "LegacyBIOSBootable",
                        "0FC63DAF")
                .doesNotContain("corrupt");
    }

    @Test
    void withoutATableTheFileSystemBeginsAtTheStart() throws IOException {
        assertThat(format("8M", "table: none, partitions: [{file-system: fat12, label: PLC}]")
                        .code())
                .isNull();
        assertThat(sh(rig, "fsck.fat -n card; blkid -p card"))
                .contains("VERSION=\"FAT12\"", "LABEL=\"PLC\"")
                .doesNotContain("PTTYPE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fat12", "fat16", "fat32"})
    void aFolderOfAnyNamesComesBackWhole(String type) throws IOException {
        Random random = new Random(87);
        for (int i = 0; i < 300; i++) {
            String name = random.ints(1 + random.nextInt(30), 0, 12)
                    .mapToObj(at -> "aB9 .øÜ漢+_~x".substring(at, at + 1))
                    .collect(Collectors.joining("", "n", "" + i));
            byte[] bytes = new byte[random.nextInt(3) * random.nextInt(9000)];
            random.nextBytes(bytes);
            Files.write(
                    Files.createDirectories(rig.folder.resolve("kit/"
                                    + List.of("A", "a long folder", "A/deep/er").get(i % 3)))
                            .resolve(name),
                    bytes);
        }
        Run run = format("48M", "partitions: [{file-system: " + type + ", files: kit}]");
        assertThat(run.code()).as(run.message()).isNull();
        assertThat(sh(
                                rig,
                                "dd if=card of=fs bs=1M skip=4 status=none; fsck.fat -n fs; mkdir found; mcopy -s -i fs '::*' found; diff -r kit found")
                        .lines())
                .hasSize(2);
    }

    @Test
    void ext4FilesOfAUsersFolderBecomeRoots() throws IOException {
        sh(rig, "mkdir -p kit/etc; echo a > kit/etc/a; chown -R 1234:1234 kit || true");
        assertThat(format("16M", "partitions: [{file-system: ext4, files: kit}]")
                        .code())
                .isNull();
        assertThat(sh(rig, "e2fsck -fn 'card?offset=4194304' >/dev/null; debugfs -R 'ls -l etc' 'card?offset=4194304'"))
                .containsPattern("\\(2\\) +0 +0 .* \\.\\n")
                .containsPattern("\\(1\\) +0 +0 +2 .* a");
    }

    @Test
    void twoNamesThatAreOneInAFatAreNamed() throws IOException {
        sh(rig, "mkdir kit; touch kit/Read.me kit/READ.ME");
        assertThatThrownBy(() ->
                        step("partitions: [{file-system: fat16, files: kit}]").check(rig.site, null))
                .hasMessageContaining("READ.ME and Read.me differ only in case");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "partitions: [{file-system: fat16, name: a}] | only a GPT",
                "partitions: [{file-system: fat16, type: 05}] | type must be",
                "partitions: [{file-system: fat16, cluster-bytes: 3000}] | power of two",
                "layout: sd, partitions: [{file-system: ext4}] | the SD layout has",
                "table: none, partitions: [{file-system: fat16, active: true}] | without a table"
            })
    void anOptionWithNoPlaceIsRefused(String options, String said) {
        assertThatThrownBy(() -> step(options)).hasMessageContaining(said);
    }
}
