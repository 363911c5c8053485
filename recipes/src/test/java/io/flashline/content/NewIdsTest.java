package io.flashline.content;

import static io.flashline.content.FileCards.sh;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.run.Rig;
import io.flashline.run.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NewIdsTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    /** {@code more} adds to the folders boot and root, and knows the second partition's id as $id. */
    private Run write(String label, String more, String options) throws IOException {
        sh(rig, """
    mkdir -p boot root/etc root/var/log; truncate -s 12M master card; printf 'label: %s\\n2048,2M\\n,8M\\n' | sfdisk -q master
    id=$(partx -gso UUID -n 2 master | tr -d ' '); echo $id > old
    echo "console=tty1 root=PARTUUID=$id rootwait" > boot/cmdline.txt; echo "PARTUUID=${id^^} / ext4 defaults 0 1" > root/etc/fstab
    printf '\\0%%s' $id > root/var/log/journal
    %s
    mkfs.fat --offset 2048 master 2048; mcopy -s -i master@@1M boot/* ::; mke2fs -qF -t ext4 -d root -E offset=3145728,nodiscard master 8M
    """.formatted(label, more));
        return FileCards.run(
                rig,
                FileCards.slot(rig, "card"),
                rig.recipe("[identify, validate, image: {file: master, unique-ids: true" + options + "}]")
                        .steps()
                        .get(2)
                        .step());
    }

    @ParameterizedTest
    @ValueSource(strings = {"dos", "gpt"})
    void referencesFollowAndAreListed(String label) throws IOException {
        Run run = write(
                label,
                "mkdir boot/extlinux; echo \"append root=PARTUUID=${id:0:11}\" > boot/extlinux/extlinux.conf",
                "");

        assertThat(run.code()).as(run.message()).isNull();
        String id = sh(rig, "partx -gso UUID -n 2 card");
        assertThat(id).isNotEqualTo(sh(rig, "cat old"));
        assertThat(
                        sh(
                                rig,
                                "mtype -i card@@1M ::cmdline.txt; mtype -i card@@1M ::extlinux/extlinux.conf; debugfs -R 'cat etc/fstab' 'card?offset=3145728'; e2fsck -fn 'card?offset=3145728'"))
                .contains(
                        "root=PARTUUID=" + id + " rootwait",
                        "append root=PARTUUID=" + id.substring(0, 11) + "\n",
                        "PARTUUID=" + id.toUpperCase(Locale.ROOT) + " / ext4");
        assertThat(run.steps().toString())
                .containsIgnoringCase("/cmdline.txt of partition 1")
                .contains("/etc/fstab of partition 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '→',
            value = {
                "gpt → dd if=master of=boot/BCD bs=1 skip=1168 count=16 → /BCD of partition 1",
                "dos → (printf '\\0\\0\\0\\0\\1\\0\\0\\0'; dd if=master bs=1 skip=440 count=4) > boot/BCD → /BCD of partition 1",
                "dos → printf '\\47\\5\\31\\126 root=PARTUUID=%s' $id > root/boot.scr → /boot.scr of partition 2",
                "gpt → echo root=PARTUUID=$id | iconv -t UTF-16LE > boot/linux.efi → /linux.efi",
                "dos → echo root=PARTUUID=$id | dd of=master bs=1K seek=512 conv=notrunc → outside its partitions"
            })
    void anIdThatCannotBeRewrittenStopsTheRunBeforeItWrites(String label, String more, String place)
            throws IOException {
        Run run = write(label, more, "");
        assertThat(run.code()).isEqualTo("bad-image");
        assertThat(run.message()).containsIgnoringCase(place).contains("as-is");
        assertThat(run.wrote()).isFalse();

        Run anyway = write(label, more, ", as-is: true");
        assertThat(anyway.code()).isNull();
        assertThat(anyway.marks().toString()).containsIgnoringCase(place);
    }
}
