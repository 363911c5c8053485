package io.flashline.content;

import static io.flashline.content.FileCards.sh;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.bulk.Extent;
import io.flashline.files.Json;
import io.flashline.linux.SparseFile;
import io.flashline.run.Outcome;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** sfdisk, blkid, e2fsck and debugfs judge what was written. */
class FittingTest {
    private static final String GPT = "label: gpt\\n,1M\\n,8M\\n";
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    /** The last partition has 8 MiB of ext, with files. */
    private void image(String table, String options) throws IOException {
        sh(rig, """
    mkdir -p tree/a/b; head -c 3M /dev/urandom | split -b 100001 - tree/a/b/f
    rm -f a.img; truncate -s 14M a.img; printf '%s' | sfdisk -q a.img
    truncate -s 8M fs; mke2fs -qF %s -d tree fs
    dd if=fs of=a.img seek=$(partx -g -o START a.img | sort -n | tail -1 | xargs) conv=notrunc,sparse
    """.formatted(table, options));
    }

    /** The card is dirty where it could matter, so that nothing can rely on zeros that were never written. */
    private Run write(String card, String size, String... options) throws IOException {
        sh(rig, "head -c 24M /dev/urandom > " + card + "; truncate -s " + size + " " + card);
        Map<String, Object> given =
                new HashMap<>(Map.of("file", rig.folder.resolve("a.img").toString()));
        Stream.of(options).forEach(option -> given.put(option, true));
        return FileCards.run(
                rig,
                FileCards.slot(rig, card),
                rig.recipe("[identify, validate, image: " + Json.write(given) + "]")
                        .steps()
                        .get(2)
                        .step());
    }

    private static String notes(Run run) {
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        return String.join(" ", run.steps().get(0).notes());
    }

    private void assertTableIsSound(String card) throws IOException {
        assertThat(sh(rig, "sfdisk --verify " + card))
                .doesNotContainIgnoringCase("corrupt")
                .doesNotContain("mismatch", "not on the end", "error:", "Warning");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                GPT + "| -t ext4 -b 4096 | 64G | 65000",
                GPT + "| -t ext4 -b 1024 -O ^resize_inode,^flex_bg | 2G | 2040",
                "label: gpt\\na2: size=1M\\na1: size=8M\\n | -t ext4 -b 1024 -O meta_bg,^resize_inode | 1G | 1020",
                ",1M\\n,8M\\n | -t ext3 | 100M | 98",
                ",1M\\n,,E\\n,1M\\n,8M\\n | -t ext4 | 100M | 95"
            })
    void theLastPartitionGrowsWithItsFilesIntact(String table, String options, String size, long leastMib)
            throws IOException {
        image(table, options);
        Run run = write("card", size, "grow");
        assertThat(notes(run)).contains("from 8 to");
        assertTableIsSound("card");
        String mib = sh(rig, """
    fs="card?offset=$((512 * $(partx -g -o START card | sort -n | tail -1 | xargs)))"
    e2fsck -fn $fs > checked 2>&1 || cat checked
    mkdir found; debugfs -R 'rdump /a found' $fs 2> said; diff -r tree found
    dumpe2fs -h $fs 2> said | awk '/^Block count/ { n = $3 } /^Block size/ { s = $3 } END { print int(n * s / 2^20) }'
    """);
        assertThat(Long.parseLong(mib)).isGreaterThanOrEqualTo(leastMib);
        assertThat(Extent.total(SparseFile.written(rig.folder.resolve("card"))))
                .as("what was written")
                .isLessThan(64 << 20);
    }

    @Test
    void withoutOptionsTheCardIsTheImageAndAMisplacedBackupIsNoted() throws IOException {
        image(GPT, "-t ext4");
        assertThat(notes(write("card", "30M")))
                .contains("backup GPT is at sector 28671, not in the card's last, 61439");
        sh(rig, "cmp -n 14M card a.img");
        assertThat(notes(write("same", "14M"))).doesNotContain("backup GPT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"30M", "14337K", "14M"})
    void theBackupGptIsMovedAsSfdiskMovesIt(String size) throws IOException {
        image(GPT, "-t ext4");
        notes(write("card", size, "move-backup-gpt"));
        assertTableIsSound("card");
        sh(rig, """
    cp a.img peer; truncate -s %s peer; sfdisk -q --relocate gpt-bak-std peer
    cmp -i 512 -n 13M card peer; cmp <(tail -c 16896 card) <(tail -c 16896 peer)
    test $(grep -aco 'EFI PART' <(tr '\\0' '\\n' < card)) = 2
    """.formatted(size));
    }

    @ParameterizedTest
    @ValueSource(strings = {GPT, ",1M\\n,8M\\n"})
    void eachCardGetsIdsOfItsOwnAndTheRunHasThem(String table) throws IOException {
        image(table, "-t ext4");
        List<String> all = new ArrayList<>(ids("a.img"));
        for (String card : List.of("one", "two")) {
            assertThat(notes(write(card, "14M", "unique-ids")))
                    .contains(ids(card))
                    .contains("No text file names the old ids.");
            assertTableIsSound(card);
            all.addAll(ids(card));
        }
        assertThat(all).hasSize(9).doesNotHaveDuplicates();
    }

    private List<String> ids(String file) throws IOException {
        return sh(rig, "blkid -p -o value -s PTUUID " + file + "; partx -g -o UUID " + file)
                .lines()
                .map(String::strip)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dd if=/dev/zero of=a.img count=1 conv=notrunc | without a protective MBR",
                "cp fs a.img | has no partition table",
                "dd if=/dev/urandom of=a.img seek=2 count=1 conv=notrunc | list of partitions is damaged",
                "mkfs.fat --offset 4096 a.img 8192 | holds no ext4",
                "debugfs -w -R 'ssv state 0' 'a.img?offset=2097152' | not unmounted cleanly"
            },
            quoteCharacter = '"')
    void anImageThatCannotBeFittedIsRefusedBeforeAnyWrite(String harm, String message) throws IOException {
        image(GPT, "-t ext4");
        sh(rig, harm);
        Run run = write("card", "30M", "grow");
        assertThat(run.code()).isEqualTo("bad-image");
        assertThat(run.message()).contains(message);
        assertThat(run.steps().get(0).measurements()).isEmpty();
    }
}
