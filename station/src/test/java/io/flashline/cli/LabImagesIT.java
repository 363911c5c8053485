package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.files.Folders;
import io.flashline.rig.Command;
import io.flashline.rig.InLab;
import io.flashline.rig.Needs;
import io.flashline.rig.Slow;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Seeded harm to three small masters. The kernel says what a customer would find on each card that passes. */
@Slow
class LabImagesIT extends InLab {
    private static final Path FOLDER = Path.of("target/lab-images");
    private static final int SECTOR = 512;
    private static final int FIRST = 64 * SECTOR;
    private static final int SECOND = 1152 * SECTOR;
    private static final int END = 3200 * SECTOR;
    private static final Map<String, String> TABLES = Map.of(
            "mbr", "label: dos\nlabel-id: 0x1a2b3c4d\n64,1024,1\n1152,2048\n",
            "gpt", "label: gpt\nfirst-lba: 34\n64,1024\n1152,2048\n",
            "logical", "label: dos\nlabel-id: 0x1a2b3c4d\n64,1024,1\n1088,2112,E\n1152,2048\n");

    private static final Random RANDOM = new Random(47);
    private static final List<String> WHOLE = new ArrayList<>();
    private static final List<String> HARMED = new ArrayList<>();

    LabImagesIT() {
        super("images");
    }

    @BeforeAll
    static void makeImages() throws IOException {
        Needs.tools("sfdisk", "mkfs.fat", "mcopy", "mke2fs");
        Folders.deleteTree(FOLDER);
        Files.write(Files.createDirectories(FOLDER.resolve("one")).resolve("data"), noise(450_000));
        Files.write(Files.createDirectories(FOLDER.resolve("two")).resolve("data"), noise(900_000));
        for (String table : new TreeSet<>(TABLES.keySet())) {
            Command.must("bash", "-ec", """
                    PATH=$PATH:/usr/sbin; cd "$0"; rm -f master; truncate -s 1664K master; sfdisk -q master <<<"$1"
                    mkfs.fat --offset 64 master 512; mcopy -i master@@32768 one/data ::
                    mke2fs -qF -t ext4 -O ^has_journal -m 0 -N 16 -d two -E offset=589824,nodiscard master 1024k
                    """, FOLDER, TABLES.get(table));
            byte[] master = Files.readAllBytes(FOLDER.resolve("master"));
            save(WHOLE, table + "-whole", master);
            save(WHOLE, table + "-trimmed", Arrays.copyOf(master, END));
            save(WHOLE, table + "-padded", Arrays.copyOf(master, master.length + 1 + RANDOM.nextInt(100_000)));
            for (int i = 0; i < 4; i++) {
                save(HARMED, table + "-cut-" + i, Arrays.copyOf(master, i == 0 ? SECOND : RANDOM.nextInt(SECTOR, END)));
                int by = i % 2 == 0 ? SECTOR * RANDOM.nextInt(1, 40) : RANDOM.nextInt(1, 2000);
                int at = i < 2 ? 0 : RANDOM.nextInt(FIRST, SECOND - by);
                save(HARMED, table + "-inserted-" + i, spliced(master, at, 0, new byte[by]));
                save(HARMED, table + "-removed-" + i, spliced(master, at, by, new byte[0]));
            }
            for (int i = 0; i < 7; i++) {
                int sector =
                        i % 2 == 0 ? 0 : table.equals("gpt") ? RANDOM.nextInt(1, 3) : table.equals("mbr") ? 0 : 1088;
                int at = sector * SECTOR + (sector == 1 || sector == 2 ? RANDOM.nextInt(92) : 446 + RANDOM.nextInt(32));
                save(
                        HARMED,
                        table + "-table-" + i,
                        i < 2
                                ? spliced(master, sector * SECTOR, SECTOR, new byte[SECTOR])
                                : spliced(master, at, 1, new byte[] {(byte) (master[at] ^ 1 << RANDOM.nextInt(8))}));
            }
        }
    }

    private static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    private static byte[] spliced(byte[] bytes, int at, int removed, byte[] inserted) {
        return ByteBuffer.allocate(bytes.length - removed + inserted.length)
                .put(bytes, 0, at)
                .put(inserted)
                .put(bytes, at + removed, bytes.length - at - removed)
                .array();
    }

    private static void save(List<String> names, String name, byte[] image) throws IOException {
        Files.write(FOLDER.resolve(name + ".img"), image);
        names.add(name + ".img");
    }

    private void assertHasTheMastersFiles(String image) {
        assertThat(read(image + ".files").lines())
                .as(image)
                .containsExactly("1 " + md5("one"), (image.startsWith("logical") ? "5 " : "2 ") + md5("two"));
    }

    private static String md5(String folder) {
        return Command.must("sh", "-c", "md5sum <$0", FOLDER.resolve(folder + "/data"));
    }

    @Test
    void noWholeImageIsRefused() {
        assertThat(WHOLE).hasSize(9).allSatisfy(image -> {
            assertThat(result(image).exit()).as(image + result(image)).isZero();
            assertHasTheMastersFiles(image);
        });
    }

    @Test
    void aHarmedOnePassesOnlyIfTheKernelStillFindsAllItsFiles() {
        assertThat(HARMED).hasSizeGreaterThan(50).allSatisfy(image -> {
            if (result(image).exit() == 0) {
                assertHasTheMastersFiles(image);
            } else {
                assertThat(result(image).out()).as(image).contains("bad-image");
            }
        });
    }

    @Test
    void aCardIsNotBlamedForWhatTheKernelSaysItsNeighbourMoved() {
        assertThat(result("alone").json().path("code").asText())
                .as(result("alone").toString())
                .isEqualTo("out-of-limits");
        assertThat(result("beside").json().path("code").asText()).isEqualTo("link-too-slow");
    }
}
