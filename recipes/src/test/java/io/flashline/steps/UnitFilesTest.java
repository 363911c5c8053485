package io.flashline.steps;

import static io.flashline.content.FileCards.sh;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.card.Context;
import io.flashline.content.FileCards;
import io.flashline.disk.Port;
import io.flashline.drivers.Drivers;
import io.flashline.files.Json;
import io.flashline.pool.Pool;
import io.flashline.pool.Pools;
import io.flashline.run.Outcome;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.run.Site;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The system's own tools judge what is on the card. */
class UnitFilesTest {
    private static final String WRITE = """
            files: {partition: 2, write: [
                {path: /etc/unit.json, template: '{"sn": {{serial}}, "at": "{{part}} {{lot}} {{order}}", "mac": {{macs.mac}}}'},
                {path: "/new/Ünit {{serial}}/key.txt", template: "{{macs.key}}\\n", line-ends: crlf},
                {path: /lib/date.env, template: "D={{date}}", mode: 0640, owner: "7:8"}]}""";
    private static final String LOG =
            "[identify, validate, host-log: {log: 81h, template: '{{macs.mac}} {{macs.key}}'}]";

    private Rig rig;
    private Pools pools;

    @BeforeEach
    void twoRows(@TempDir Path folder) {
        rig = new Rig(folder);
        pools = new Pools(rig.site.data());
        rig.site.data().cache().toFile().mkdirs();
        add("00:01", "hush-1");
        add("00:02", "hush\n2");
    }

    private void add(String mac, String key) {
        pools.add(
                "macs",
                List.of(new Pool.Column("mac", false, false), new Pool.Column("key", true, false)),
                List.of(List.of(mac, key)),
                row -> "");
    }

    private static SimCard card(String serial) {
        return new SimCard(CardSpec.of(Model.F300, "F300", serial, Rig.SECTORS));
    }

    private Run onFile(String steps) throws IOException {
        long bytes = Files.size(rig.folder.resolve("card"));
        rig.catalog(
                "sized",
                "parts: [{number: SIZED, family: delkin-f300, capacity-gb: "
                        + BigDecimal.valueOf(bytes, 9).toPlainString() + "}]");
        Port slot = FileCards.slot(rig, "card");
        rig.port.insert(new SimCard(CardSpec.of(Model.F300, "SIZED", Rig.SERIAL, bytes / 512)));
        Run run = rig.run(slot, "SIZED", "[identify, validate, " + steps + "]");
        assertThat(Json.write(run)).doesNotContain("hush");
        assertThat(rig.site.data().cache()).as(run.message()).isEmptyDirectory();
        return run;
    }

    private void passes(String steps) throws IOException {
        Run run = onFile(steps);
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(run.poolRows())
                .singleElement()
                .extracting(Pool.Given::values)
                .isEqualTo(Map.of("mac", "00:01"));
    }

    private void requireFound() throws IOException {
        assertThat(rig.folder.resolve("found/etc/unit.json"))
                .hasContent("{\"sn\": \"SN4711\", \"at\": \"SIZED LOT-7 WO-1\", \"mac\": \"00:01\"}");
        assertThat(sh(rig, "od -An -c found/new/?*nit\\ SN4711/key.txt | tr -d ' '; cat found/lib/date.env"))
                .matches("hush-1\\\\r\\\\n\nD=20\\d\\d-\\d\\d-\\d\\d");
    }

    @Test
    void afterAFormatTheFilesAreInFatAndARetestGetsTheSameRow() throws IOException {
        sh(rig, "truncate -s 64M card");
        passes("format: {partitions: [{file-system: ext4, size-mib: 8}, {file-system: fat32}]}, " + WRITE);
        sh(rig, "mattrib -i card@@12M +r ::etc/unit.json");
        passes(WRITE);
        sh(rig, "dd if=card of=fs bs=1M skip=12 conv=sparse; fsck.fat -n fs; mkdir found; mcopy -s -i fs '::*' found");
        requireFound();
        assertThat(pools.require("macs").left()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-b 1024", "-b 4096 -O quota,inline_data"})
    void inExt4AFileThatIsReplacedKeepsItsModeOwnerAndLabel(String options) throws IOException {
        sh(rig, """
                mkdir -p tree/etc tree/usr/lib; ln -s usr/lib tree/lib; head -c 9000 /dev/urandom | tee tree/other > tree/etc/unit.json
                truncate -s 16M fs; mke2fs -q -t ext4 %s -d tree fs
                printf '%%s\\n' 'sif etc/unit.json uid 70000' 'sif etc/unit.json mode 0100664' 'ea_set etc/unit.json security.selinux etc_t' | debugfs -w -f - fs
                e2fsck -fy fs || true
                truncate -s 20M card; printf ',1M\\n,16M\\n' | sfdisk -q card; dd if=fs of=card bs=1M seek=2 conv=notrunc,sparse
                """.formatted(options));
        passes(WRITE);
        sh(
                rig,
                "dd if=card of=fs bs=1M skip=2 count=16; e2fsck -fn fs; mkdir found; debugfs -R 'rdump / found' fs; cmp tree/other found/other");
        // debugfs pads a file that is kept inside its inode. The true sizes are in the listing below.
        sh(rig, "sed -i 's/\\x00//g' found/etc/unit.json found/lib/date.env found/new/*/key.txt");
        requireFound();
        assertThat(
                        sh(
                                rig,
                                "printf '%s\\n' 'ls -l etc' 'ls -l usr/lib' 'ls -l \"new/Ünit SN4711\"' 'ea_list etc/unit.json' | debugfs -f - fs"))
                .containsPattern("100664 \\(1\\) +70000 +0 +58 .* unit.json")
                .containsPattern("100640 \\(1\\) +7 +8 +12 .* date.env")
                .containsPattern("100600 \\(1\\) +0 +0 +8 .* key.txt")
                .contains("security.selinux (5) = \"etc_t\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mkfs.fat card; mmd -i card ::a.txt", "mke2fs -q card; debugfs -w -R 'mkdir a.txt' card"})
    void aFolderInTheWayOrAFullPartitionChangesNothing(String make) throws IOException {
        sh(
                rig,
                "truncate -s 1M card; " + make
                        + "; cp card before; head -c 1040000 /dev/zero | tr '\\0' x > large.txt");
        for (String file : List.of("path: a.txt, template: '{{macs.key}}'", "path: b.txt, template-file: large.txt")) {
            assertThat(onFile("files: {write: [{" + file + "}]}").code()).isEqualTo("bad-image");
            sh(rig, "cmp card before");
        }
    }

    @Test
    void aValueThatCannotBeHeldOrAnEmptyPoolStopsTheRunBeforeAWrite() {
        SimCard first = card("SN1");
        assertThat(rig.run(first, LOG).outcome()).isEqualTo(Outcome.PASS);
        assertThat(new String(
                        Drivers.find(rig.open(), Context.NONE)
                                .orElseThrow()
                                .recordArea(false)
                                .read(0x81, 512),
                        UTF_8))
                .startsWith("00:01 hush-1\0");
        String erasing = LOG.replace("validate,", "validate, erase,");
        Run unsafe = rig.run(card("SN2"), erasing);
        Run empty = rig.run(card("SN3"), erasing);
        assertThat(List.of(unsafe, empty))
                .noneMatch(Run::wrote)
                .extracting(Run::code)
                .containsExactly("bad-unit-value", "no-pool-row");
        assertThat(unsafe.message())
                .contains("{{macs.key}}", "row 2 of the pool macs")
                .doesNotContain("hush");
        assertThat(rig.run(card("SN1"), erasing).outcome()).isEqualTo(Outcome.PASS);

        rig.configure(List.of(), new Site.PreformatTool(List.of("true"), Duration.ofMinutes(1)));
        assertThat(rig.run(card(""), LOG.replace("identify", "preformat")).code())
                .isEqualTo("no-pool-row");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '§', textBlock = """
            files: {write: [{path: a.json, template-file: unit.json}]} → unit.json, line 2: {{seriall}} is not known. Did you mean "serial"?
            files: {write: [{path: a.txt, template: "\\n{{macs.kee}}"}]} → the template of a.txt, line 2: the pool macs has no column "kee"
            host-log: {log: 81h, template: "{{mac.mac}}"} → There is no pool "mac". Did you mean "macs"?
            files: {write: [{path: "{{macs.key}}.txt", template: a}]} → is secret
            files: {write: [{path: ../a.txt, template: a}]} → cannot be used
            files: {write: [{path: a.conf, template: a}]} → Give a format
            files: {write: [{path: a.txt, template: a}, {path: /A.TXT, template: b}]} → written twice
            files: {write: [{path: a.txt, template: a}]}⏎- erase → must come after erase
            program: {name: rm} → has no program "rm"
            """)
    void aMistakeShowsAtItsLineWhenTheRecipeIsChecked(String step, String said) {
        rig.file("unit.json", "{\r\n\"a\": {{seriall}}}");
        assertThatThrownBy(() -> rig.recipe("- identify\n- validate\n- " + step.replace('⏎', '\n'))
                        .check(rig.site, null))
                .hasMessageStartingWith("test.yaml, line 3: ")
                .hasMessageContaining(said);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '→',
            value = {
                "symlink a.txt b → symbolic link → true",
                "write one a.txt⏎ln a.txt b⏎sif a.txt links_count 2 → hard link → true",
                "write one a.txt⏎ea_set a.txt security.ima x → security.ima → false",
                "write one a.txt⏎sif a.txt flags 0x80010 → immutable → false"
            })
    void whatAMountedWriteWouldDoOtherwiseIsRefused(String master, String cause, boolean replaceable)
            throws IOException {
        sh(
                rig,
                "echo one > one; truncate -s 4M card; mke2fs -qt ext4 card; echo '" + master.replace('⏎', '\n')
                        + "' | debugfs -w -f - card; cp card before");
        assertThat(onFile("files: {write: [{path: a.txt, template: new}]}").message())
                .contains(cause);
        sh(rig, "cmp card before");
        assertThat(onFile("files: {write: [{path: a.txt, template: new, replace-link: true}]}")
                                .code()
                        == null)
                .isEqualTo(replaceable);
        sh(rig, "e2fsck -fn card");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mkfs.fat card; mcopy -i card log.txt ::",
                "mke2fs -qt ext4 card; debugfs -w -R 'write log.txt log.txt' card"
            })
    void aFileCanBeBinaryEmptyAppendedToOrKeepItsLineEnds(String make) throws IOException {
        sh(rig, "seq 3000 > log.txt; printf 'a\\r\\n{{serial}}\\nc\\r\\n' > dos.txt; truncate -s 4M card; " + make);
        passes(
                "files: {write: [{path: mac.bin, template: '{{macs.mac}}', decode: hex}, {path: ssh, template: ''}, {path: log.txt, template: end, append: true}, {path: kept.txt, template-file: dos.txt, line-ends: keep}, {path: søk.txt, template-file: dos.txt}]}");
        sh(
                rig,
                "mkdir found; mcopy -s -i card '::*' found || debugfs -R 'rdump / found' card; (cat log.txt; printf end) | cmp - found/log.txt");
        assertThat(rig.folder.resolve("found/mac.bin")).hasBinaryContent(new byte[] {0, 1});
        assertThat(rig.folder.resolve("found/ssh")).isEmptyFile();
        assertThat(Files.readString(rig.folder.resolve("found/kept.txt"))).isEqualTo("a\r\nSN4711\nc\r\n");
        assertThat(Files.readString(rig.folder.resolve("found/søk.txt"))).isEqualTo("a\nSN4711\nc\n");
        assertThat(rig.recipe("[identify, validate, files: {write: [{path: a.txt, template-file: dos.txt}]}]")
                        .review(rig.site))
                .anyMatch(advice -> advice.contains("line-ends: keep"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '→',
            value = {
                "bytes: 8192 → card 0x100000 0x2000",
                "bytes: 8192, second-offset: 0x102000 → card 0x100000 0x2000⏎card 0x102000 0x2000"
            })
    void fwPrintenvReadsTheEnvironment(String options, String config) throws IOException {
        sh(
                rig,
                "truncate -s 16M card; echo '" + config.replace("⏎", "\n").replace("card", rig.folder + "/card")
                        + "' > config");
        passes(
                "format: {partitions: [{file-system: ext4}]}, raw: {offset: 0x100000, u-boot: {" + options
                        + "}, template: \"ethaddr={{macs.mac}}\\n# note\\nkey={{macs.key}}\\nroot={{partuuid-1}}\"}, raw: {offset: 1001, template: '{{macs.mac}}', decode: hex}");
        assertThat(sh(rig, "fw_printenv -c config"))
                .isEqualTo("ethaddr=00:01\nkey=hush-1\nroot=" + sh(rig, "partx -gso UUID card"));
        assertThat(sh(rig, "od -An -tx1 -j1000 -N4 card")).isEqualTo("00 00 01 00");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '→',
            value = {
                "raw: {offset: 0x500000, template: a} → into the ext4 of partition 1",
                "raw: {offset: 439, template: ab} → into the partition table",
                "raw: {offset: 0x1000000, template: a} → the card has 16777216",
                "raw: {offset: 600, template: abc}, raw: {offset: 602, template: d} → over the unit's own bytes at byte 600",
                "raw: {offset: 600, template: '{{macs.key}}', decode: hex} → is not hex"
            })
    void rawBytesGoNowhereElse(String steps, String said) throws IOException {
        sh(rig, "truncate -s 16M card");
        Run run = onFile("format: {partitions: [{file-system: ext4}]}, " + steps);
        assertThat(run.outcome()).isEqualTo(Outcome.ERROR);
        assertThat(run.message()).contains(said);
    }

    private Run program(String script, String options, String... arguments) {
        Site site = rig.site;
        List<String> command = Stream.concat(
                        Stream.of("sh", "-c", script, rig.folder.resolve("got").toString()), Stream.of(arguments))
                .toList();
        rig.site = new Site(
                "test",
                site.data(),
                site.catalog(),
                site.password(),
                List.of(),
                null,
                Map.of("sign", new Site.Command(command, Duration.ofMinutes(1))),
                site.zone());
        return rig.run(card("SN1"), "[identify, validate, program: {name: sign" + options + "}]");
    }

    @Test
    void aSitesProgramGetsASecretOnlyOnItsInputAndItsOutputIsThenDropped() {
        Run run = program("tee $0", ", template: '{{macs.key}}'", "{device}");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(rig.folder.resolve("got")).hasContent("hush-1");
        assertThat(Json.write(run)).contains("is not kept").doesNotContain("hush");
        assertThat(rig.site.data().cache()).isEmptyDirectory();
    }

    @Test
    void onlyExitCodeOneOfASitesProgramBlamesTheUnit() {
        Run rejected = program("echo unit $1 of $2; exit 1", "", "{serial}", "{lot}", "{device}");
        assertThat(rejected.code()).isEqualTo("program-failed");
        assertThat(Json.write(rejected)).contains("unit SN1 of LOT-7");
        assertThat(program("exit 2", "").code()).isEqualTo("station-fault");
    }
}
