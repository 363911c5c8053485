package io.flashline.content;

import static io.flashline.content.FileCards.sh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.flashline.content.internal.ImageSurvey;
import io.flashline.linux.SparseFile;
import io.flashline.recipe.Library;
import io.flashline.run.CardContent;
import io.flashline.run.Outcome;
import io.flashline.run.Recipe;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The images come from the tools that make real ones, and blkid says what is in them. */
class ImageCheckTest {
    private static Rig rig;

    @BeforeAll
    static void makeImages(@TempDir Path folder) throws IOException {
        rig = new Rig(folder);
        needs("veritysetup");
        sh(
                rig,
                "bash " + Path.of("src/test/resources/make-images.sh").toAbsolutePath()
                        + " .; bmaptool create -o a.bmap good-mbr.img");
    }

    private static void needs(String tool) {
        assumeTrue(Tool.find(tool).isPresent() || Boolean.getBoolean("flashline.strict"), "needs " + tool);
    }

    /** On a blank card of 120 MiB. {@code steps} follow the image's. */
    private static Run write(String options, String steps, int sectorSize) throws IOException {
        sh(rig, "rm -f card; truncate -s 120M card");
        Recipe read = rig.recipe("[identify, validate, image: {file: " + options + "}" + steps + "]");
        List<Recipe.Entry> writing = read.steps().subList(2, read.steps().size());
        return FileCards.run(
                rig, FileCards.slot(rig, "card", sectorSize), new Recipe("test", "", "", Run.Kind.TOOL, writing));
    }

    private static Run write(String options) throws IOException {
        return write(options, "", 512);
    }

    private static void assertRefusedUnwritten(Run run, String message) throws IOException {
        assertThat(run.message()).contains(message);
        assertThat(run.code()).isEqualTo("bad-image");
        assertThat(SparseFile.written(rig.folder.resolve("card"))).isEmpty();
    }

    private static ImageSurvey survey(String file) throws IOException {
        return new GoldenImage(rig.folder.resolve(file), null, null, null).survey(rig.site.data());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            good-mbr.img                                        | Wrote
            good-gpt.img                                        | backup GPT is at sector
            good-trimmed.img                                    | Wrote
            good-raw-firmware.bin                               | so that was not checked
            good-padded.img.gz                                  | The last 700 bytes of the file are zeros
            good-openwrt.img.gz                                 | The last 51 bytes of the file are OpenWrt's trailer
            verity.img                                          | Wrote
            bad-gpt-of-a-larger-card.img, move-backup-gpt: true | The backup GPT is at the card's end
            """)
    void aWholeImageIsWritten(String options, String note) throws IOException {
        Run run = write(options);
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.steps().get(0).notes().toString()).contains(note);
        assertThat(run.contents()).extracting(CardContent::name).containsExactly(options.replaceFirst(",.*", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bad-cut-short.img                | it has 20000000 bytes, and the ext4 in partition 2 reaches to byte 46137344
            bad-cut-short.img, grow: true    | cut short
            bad-gpt-of-a-larger-card.img     | made for a larger card
            bad-gpt-of-a-larger-card.img, as-is: true | made for a larger card
            bad-partition-past-the-card.img  | partition 2 reaches past the card's end
            bad-gpt-checksum.img             | list of partitions is damaged
            bad-error-page.img               | error page
            a.bmap                           | block map
            verity.img, grow: true           | dm-verity
            """)
    void aBadOneIsRefusedBeforeTheFirstWrite(String options, String message) throws IOException {
        assertRefusedUnwritten(write(options), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', commentCharacter = '~', textBlock = """
            (head -c 3 /dev/zero; cat good-mbr.img) >x                        # FAT at byte 4194307
            tail -c +513 good-gpt.img >x                                      # FAT at byte 4193792
            tail -c +4194305 good-mbr.img >x                                  # ext4 at byte 8388608
            cp good-mbr.img x; zero x 510 2                                   # where no partition begins
            cp good-mbr.img x; zero x 462 16                                  # ext4 at byte 12582912
            cp good-mbr.img x; zero x 471 1                                   # shifted
            cp good-gpt.img x; zero x 0 512                                   # without a protective MBR
            head -c 12M good-mbr.img >x                                       # partition 2 reaches to byte
            (head -c 20M good-gpt.img; head -c 512 /dev/zero; tail -c 25M good-gpt.img) >x # backup GPT
            rm -f x; mke2fs -q -t ext4 x 32M; truncate -s 20M x; truncate -s 32M x # a download that stopped
            cp good-padded.img.gz x; printf junk >>x                          # 704 bytes of something else
            cat good-padded.img.gz good-padded.img.gz >x                      # something else
            printf '\\377\\376<\\0p\\0>\\0' >x                                 # error page
            """)
    void soIsOneThatIsShiftedOrHasLostItsTable(String script, String message) throws IOException {
        sh(rig, "zero() { dd if=/dev/zero of=$1 bs=1 seek=$2 count=$3 conv=notrunc; }; " + script);
        assertRefusedUnwritten(write("x"), message);
    }

    @Test
    void anImageThatOnlyLooksWrongIsTakenAsItIsWithAMark() throws IOException {
        Run run = write("bad-cut-short.img, as-is: true");
        assertThat(run.outcome()).isEqualTo(Outcome.PASS);
        assertThat(run.marks()).anyMatch(mark -> mark.contains("cut short"));
    }

    @Test
    void nothingChangesAPartitionThatHasHashesOrGrowsOverData() throws IOException {
        String files = ", files: {partition: %d, write: [{path: a.txt, template: a}]}";
        assertRefusedUnwritten(write("verity.img", files.formatted(2), 512), "dm-verity");
        assertThat(write("verity.img", files.formatted(1), 512).outcome()).isEqualTo(Outcome.PASS);
        sh(rig, "dd if=card of=part bs=1M skip=12 count=34; veritysetup dump part --hash-offset=$((32 << 20))");
        sh(rig, "cp verity.img x; dd if=/dev/urandom of=x bs=1M seek=44 count=1 conv=notrunc");
        assertRefusedUnwritten(write("x", files.formatted(2), 512), "data behind its ext4");
        sh(rig, "cp good-mbr.img x; truncate -s 50M x; echo environment >>x");
        assertRefusedUnwritten(write("x, grow: true"), "data at byte 52428800");
        sh(rig, "(cat good-mbr.img; head -c 2M /dev/zero | tr '\\0' '\\377') >x");
        assertThat(write("x, grow: true").outcome()).as("blank flash behind it").isEqualTo(Outcome.PASS);
    }

    @Test
    void oldDataInTheGapsOfAnImageIsAMarkUnlessTheCardWasErased() throws IOException {
        assertThat(write("good-mbr.img, bmap: a.bmap").marks()).anyMatch(mark -> mark.contains("old data stays"));
        assertThat(write("good-trimmed.img").marks()).anyMatch(mark -> mark.contains("old data stays"));
        assertThat(write("good-mbr.img").marks()).isEmpty();
        sh(
                rig,
                "rm -f small; truncate -s 1M small; printf '\\1\\2' | dd of=small conv=notrunc; bmaptool create -o small.bmap small");
        assertThat(rig.run(Rig.card(Model.F300), "[identify, validate, erase, image: {file: small, bmap: small.bmap}]"))
                .matches(run -> run.provisioned() && run.marks().isEmpty());
    }

    @Test
    void anMbrForLargeSectorsFitsACardWithThem() throws IOException {
        sh(rig, """
            rm -f x; truncate -s 9M x; printf 'n\\np\\n1\\n256\\n\\nw\\n' | fdisk -b 4096 x
            mke2fs -q -t ext4 -b 4096 -E offset=1048576 x 8M
            """);
        Run run = write("x", ", compare: {file: x}", 4096);
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertRefusedUnwritten(write("x"), "made for 4096-byte sectors");
        assertRefusedUnwritten(write("good-mbr.img", "", 4096), "made for 512-byte sectors");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ext2     | ext4     | 8    | mke2fs -q x
            vfat     | FAT      | 40   | mkfs.fat -F 32 x
            exfat    | exFAT    | 8    | mkfs.exfat x
            ntfs     | NTFS     | 8    | mkntfs -FQ x
            xfs      | XFS      | 300  | mkfs.xfs -q x
            btrfs    | Btrfs    | 128  | mkfs.btrfs -q x
            f2fs     | F2FS     | 64   | mkfs.f2fs -q x
            jfs      | JFS      | 16   | mkfs.jfs -q x
            reiserfs | ReiserFS | 40   | mkreiserfs -ffq x
            nilfs2   | NILFS2   | 160  | mkfs.nilfs2 -q x
            udf      | UDF      | 8    | mkudffs x
            apfs     | APFS     | 128  | mkapfs x
            minix    | Minix    | 8    | mkfs.minix -3 x
            squashfs | SquashFS | 0    | mksquashfs tree x -noappend
            erofs    | EROFS    | 0    | mkfs.erofs x tree
            cramfs   | cramfs   | 0    | mkfs.cramfs tree x
            romfs    | romfs    | 0    | genromfs -d tree -f x
            ubifs    | UBIFS    | 0    | mkfs.ubifs -r tree -m 512 -e 15872 -c 400 x
            iso9660  | ISO 9660 | 0    | xorriso -as mkisofs -o x tree
            """)
    void eachFileSystemIsHeldAgainstTheLengthOfItsFile(String type, String name, int mebibytes, String make)
            throws IOException {
        needs(make.replaceFirst(" .*", ""));
        assertThat(sh(rig, """
            mkdir -p tree; head -c 2M /dev/urandom >tree/a; rm -f x; truncate -s %dM x; %s >said 2>&1
            cp x cut; truncate -s $(($(stat -c %%s x) * 9 / 10)) cut; blkid -p -o value -s TYPE x
            """.formatted(mebibytes, make))).isEqualTo(type);
        assertThat(survey("x").problems()).isEmpty();
        assertThat(survey("x").describe()).contains(name);
        assertThat(survey("cut").problems()).singleElement().asString().contains("cut short", name);
    }

    @Test
    void anIsoThatAlsoBootsFromADiskIsWhole() throws IOException {
        needs("xorriso");
        sh(rig, """
            mkdir -p iso; rm -f iso/efi.img; mkfs.fat -C iso/efi.img 1440; head -c 2048 /dev/zero >mbr
            printf '\\373\\300\\170\\160' | dd of=iso/boot.bin bs=1 seek=64; truncate -s 2048 iso/boot.bin
            xorriso -as mkisofs -o x -isohybrid-mbr mbr -b boot.bin -no-emul-boot -eltorito-alt-boot -e efi.img -no-emul-boot -isohybrid-gpt-basdat iso
            """);
        Run run = write("x, move-backup-gpt: true");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
    }

    @Test
    void aRecipesImageIsJudgedWithNoCardAndTheLibraryShowsItsPartitions() throws IOException {
        assertThatThrownBy(() -> rig.recipe("- identify\n- validate\n- image: {file: bad-cut-short.img}")
                        .review(rig.site))
                .hasMessageContainingAll("line 3", "cut short");
        assertThat(rig.recipe("[identify, validate, image: {file: bad-partition-past-the-card.img}]")
                        .review(rig.site))
                .noneMatch(remark -> remark.startsWith("image"));
        Library library = new Library(rig.site.data());
        Library.Item item =
                library.add("a.gz", null, null, out -> Files.copy(rig.folder.resolve("good-padded.img.gz"), out));
        assertThat(library.survey(item, false)).isEmpty();
        assertThat(library.survey(item, true).orElseThrow().describe())
                .isEqualTo("mbr; 1: FAT, 8.0 MiB; 2: ext4, 32.0 MiB");
        assertThat(library.survey(item, false)).isPresent();
    }
}
