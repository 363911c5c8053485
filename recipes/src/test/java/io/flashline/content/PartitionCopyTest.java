package io.flashline.content;

import static io.flashline.content.FileCards.sh;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.bulk.Extent;
import io.flashline.disk.Port;
import io.flashline.linux.SparseFile;
import io.flashline.run.Bench;
import io.flashline.run.Outcome;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.run.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionCopyTest {
    private Rig rig;

    @BeforeEach
    void files(@TempDir Path folder) throws IOException {
        rig = new Rig(folder);
        sh(rig, """
    mkdir -p tree/etc/deep
    head -c 12M /dev/urandom > tree/large
    head -c 60000 /dev/urandom | split -b 700 - tree/etc/deep/a-file-with-a-long-name-
    head -c 900 /dev/urandom > tree/etc/old
    (head -c 9000 /dev/zero; echo own) > own
    """);
    }

    private Run edit(Port slot, int partition, String script) {
        return FileCards.run(rig, slot, new Step() {
            @Override
            public Effect effect() {
                return Effect.WRITES_DATA;
            }

            @Override
            public void run(Bench bench) {
                try {
                    long changed = PartitionCopy.of(bench, partition).edit(copy -> {
                        assertThat(Extent.total(SparseFile.written(copy)))
                                .as("less than the large file")
                                .isLessThan(11 << 20);
                        sh(rig, "copy=" + copy + "; " + script);
                    });
                    assertThat(changed).isLessThan(100_000);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"-F 12 -s 32", "-F 16 -s 2", "-F 32 -s 1"})
    void aFileIsAddedToFatAndNoOtherIsHarmed(String options) throws IOException {
        sh(rig, "truncate -s 40M fs; mkfs.fat " + options + """
     fs; mcopy -s -i fs tree/* ::
    truncate -s 44M card; printf ',1M\\n,,E\\n,,c\\n' | sfdisk -q card
    dd if=fs of=card bs=1M seek=3 conv=notrunc,sparse
    """);
        Run run = edit(
                FileCards.slot(rig, "card"), 5, "mcopy -i $copy own ::etc/deep/own; mcopy -o -i $copy own ::etc/old");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        sh(rig, """
    dd if=card of=after bs=1M skip=3 conv=sparse; fsck.fat -n after
    mkdir found; mcopy -s -i after '::*' found
    cp own tree/etc/deep/own; cp own tree/etc/old; diff -r tree found
    """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-t ext4 -b 1024",
                "-t ext4 -b 4096 -O quota,project,orphan_file,inline_data",
                "-t ext4 -b 1024 -g 1024 -O meta_bg,^resize_inode",
                "-t ext3 -b 1024 -N 500"
            })
    void aFileIsAddedToExtAndNoOtherIsHarmed(String options) throws IOException {
        sh(rig, """
    ln -s large tree/short; ln -s $(printf 'x%%.0s' {1..200}) tree/long
    truncate -s 42M card; printf 'label: gpt\\n,40M\\n' | sfdisk -q card
    truncate -s 40M fs; mke2fs -q %s -d tree fs; e2fsck -fy fs || true
    dd if=fs of=card bs=1M seek=1 conv=notrunc,sparse
    """.formatted(options));
        Run run = edit(
                FileCards.slot(rig, "card"),
                1,
                "e2fsck -fn $copy; printf 'write own etc/deep/own\\nrm etc/old\\nwrite own etc/old\\n' | debugfs -w -f - $copy; e2fsck -fy $copy || true");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        sh(rig, """
    dd if=card of=after bs=1M skip=1 conv=sparse; e2fsck -fn after
    mkdir found; debugfs -R 'rdump / found' after
    cp own tree/etc/deep/own; cp own tree/etc/old; diff -r --no-dereference -x lost+found tree found
    """);
    }

    @Test
    void whatCannotBeEditedIsNamed() throws IOException {
        sh(rig, """
    truncate -s 12M card; printf ',8M\\n,\\n' | sfdisk -q card
    truncate -s 8M fs; mke2fs -q -t ext4 fs; debugfs -w -R 'feature needs_recovery' fs
    dd if=fs of=card bs=1M seek=1 conv=notrunc,sparse
    """);
        assertThat(edit(FileCards.slot(rig, "card"), 1, "").message()).contains("not unmounted cleanly");
        assertThat(edit(FileCards.slot(rig, "card"), 2, "").message()).contains("neither FAT nor ext4");
        assertThat(edit(FileCards.slot(rig, "card"), 3, "").message()).contains("no partition 3");
    }
}
