package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Command;
import io.flashline.rig.Loop;
import io.flashline.rig.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that need no card, and the ones that any block device can take. */
class CommandLineIT {
    private static final int MIB = 1 << 20;

    @TempDir
    Path folder;

    @Test
    void partAndScanPrintOneDocument() {
        assertThat(Command.flashline("part", "my02tqh7a-ra050-d", "--json")
                        .json()
                        .toString())
                .contains("\"partNumber\":\"MY02TQH7A-RA050-D\"", "\"family\":\"delkin-e200\"", "\"capacityGb\":2");
        assertThat(Command.flashline("scan", "[)>06\u001D1PKC8GF-X00S\u001DS007\u001D1TL1", "--json")
                        .json()
                        .toString())
                .contains("\"partNumber\":\"KC8GF-X00S\",\"serial\":\"007\",\"lot\":\"L1\"");
        assertThat(Command.flashline("--version").out()).matches("flashline \\d+\\.\\d+\\.\\d+\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "part KC8GF-X00 | 1 | nearest are KC8GF-X00S",
                "scan MZ02TQH7A?RA000 | 1 | not known",
                "scan 1pkc8gf-x00s | 1 | Caps Lock",
                "inspect no-such-thing | 2 | does not exist",
                "surface pom.xml --yes | 2 | not a block device",
                "provision pom.xml | 2 | --part",
                "check src/test/resources/bridge.c | 2 | No column is known to hold",
                "hub jdbc:h2:mem: | 2 | jdbc:postgresql"
            })
    void aMistakeGetsItsExitCodeAndASentence(String command, int exit, String sentence) {
        Command done = Command.flashline((Object[]) command.split(" "));
        assertThat(done.exit()).isEqualTo(exit);
        assertThat(done.err()).contains(sentence).doesNotContain("\tat ", "Exception");
    }

    @Test
    void checkReadsEachKindOfFile() throws IOException {
        assertThat(check("orders.csv", "Week 51\n\nOrder;Part;Qty;Due\n007;kc8gf-x00s;1 200;31.12.2026\n")
                        .json()
                        .at("/orders/0")
                        .toString())
                .contains("\"order\":\"007\",\"part\":\"KC8GF-X00S\",\"quantity\":1200", "\"due\":\"2026-12-31\"");
        assertThat(check("orders.csv", "order,part,quantity,due\n1,KC8GF-X00S,5,01/02/2027\n")
                        .json()
                        .get("error")
                        .asText())
                .contains("01/02/2027", "ambiguous", "--date-order");
        assertThat(check("parts.csv", "number,capacity-gb\nAB-1,4\n")
                        .json()
                        .at("/parts/0/partNumber")
                        .asText())
                .isEqualTo("AB-1");
        assertThat(check("station.yaml", "\uFEFFslots:\r\n  1: loop7\r\n")
                        .json()
                        .at("/slots/1")
                        .asText())
                .isEqualTo("loop7");
        assertThat(check("station.yaml", "").exit()).isZero();
        assertThat(check("station.yaml", "{data: here, printer: {host: zebra}, backup: {folder: there}}")
                        .out())
                .contains("\"" + folder.resolve("here"), "zebra", "9100", "\"" + folder.resolve("there"));
        assertThat(check("line.yaml", "printr: {}").err()).contains("Did you mean \"printer\"?");
        assertThat(check("station.yaml", "slots: {1: /dev/sdz}").err()).contains("can move to another disk");
        assertThat(check("station.yaml", "slots: {1: mmcblk77}").err()).contains("Slot 1", "not the lasting name");
        assertThat(check("r.yaml", "steps:\n  - identify\n  - valdate\n").err())
                .contains("r.yaml, line 3", "Did you mean \"validate\"?");
    }

    @Test
    void blockLevelCommandsWorkWithoutPassThrough() throws IOException {
        Needs.loopDevices();
        try (Loop loop = Loop.over(folder.resolve("card"), 24 * MIB + 512)) {
            assertThat(on(loop, "surface").exit()).isEqualTo(2);
            assertThat(Files.readAllBytes(loop.file())).isEqualTo(new byte[24 * MIB + 512]);
            assertThat(on(loop, "surface", "--yes").out()).endsWith("PASS\n");
            assertThat(on(loop, "erase", "--method", "trim", "--yes").exit()).isEqualTo(2);
            assertThat(on(loop, "erase", "--method", "secure", "--yes").err()).contains("security-enhanced");
            assertThat(on(loop, "erase", "--method", "overwrite", "--passes", "abc", "--yes")
                            .err())
                    .startsWith("flashline: erase: the pass \"abc\"");
            Command missing = on(loop, "write", folder.resolve("none.img"), "--yes");
            assertThat(missing.exit()).isEqualTo(2);
            assertThat(missing.err()).startsWith("flashline: write: " + folder.resolve("none.img") + " does not exist");
            assertThat(on(loop, "inspect").err()).contains("no ATA pass-through");
            assertThat(on(loop, "erase", "--method", "overwrite", "--yes", "--json")
                            .json()
                            .at("/erase/method")
                            .asText())
                    .isEqualTo("overwrite");
            assertThat(Files.readAllBytes(loop.file())).isEqualTo(new byte[24 * MIB + 512]);

            byte[] image = new byte[3 * MIB + 77];
            new Random(1).nextBytes(image);
            Command.must("gzip", Files.write(folder.resolve("golden.img"), image));
            assertThat(on(loop, "write", folder.resolve("golden.img.gz"), "--yes")
                            .exit())
                    .isZero();
            assertThat(Arrays.copyOf(Files.readAllBytes(loop.file()), image.length))
                    .isEqualTo(image);
            Command.must("tar", "-czf", folder.resolve("a.tar.gz"), "pom.xml");
            assertThat(on(loop, "write", folder.resolve("a.tar.gz"), "--yes").out())
                    .contains("is a tar archive");
            assertThat(on(loop, "write", Files.write(folder.resolve("large.img"), new byte[25 * MIB]), "--yes")
                            .exit())
                    .isEqualTo(3);
            assertThat(Arrays.copyOf(Files.readAllBytes(loop.file()), image.length))
                    .isEqualTo(image);
        }
    }

    @Test
    void aDiskInUseIsRefused() throws IOException {
        Needs.loopDevices();
        Needs.tools("mke2fs");
        try (Loop loop = Loop.over(folder.resolve("card"), 8 * MIB)) {
            Command.must("mke2fs", "-q", loop.node());
            byte[] before = Files.readAllBytes(loop.file());
            Path mount = Files.createDirectory(folder.resolve("mount"));
            Command.must("mount", "-o", "ro", loop.node(), mount);
            try {
                Command mounted = on(loop, "surface", "--yes");
                assertThat(mounted.exit()).isEqualTo(2);
                assertThat(mounted.err()).contains("is mounted at " + mount);
            } finally {
                Command.must("umount", mount);
            }
            assertThat(Command.run(
                                    Map.of(),
                                    "flock",
                                    loop.node(),
                                    Command.LAUNCHER,
                                    "surface",
                                    loop.node(),
                                    "--yes",
                                    "--data",
                                    folder.resolve("data"))
                            .err())
                    .contains("locked by another program");
            assertThat(Files.readAllBytes(loop.file())).isEqualTo(before);
        }
    }

    @Test
    void aFullDiskStopsARunBeforeItsFirstWrite() throws IOException {
        Needs.loopDevices();
        Path data = Files.createDirectory(folder.resolve("data"));
        Command.must("mount", "-t", "tmpfs", "-o", "size=1m", "tmpfs", data);
        try (Loop loop = Loop.over(folder.resolve("card"), MIB)) {
            assertThat(on(loop, "surface", "--yes").err()).contains("is full");
            assertThat(Files.readAllBytes(loop.file())).isEqualTo(new byte[MIB]);
        } finally {
            Command.must("umount", data);
        }
    }

    private Command check(String name, String text) throws IOException {
        return Command.flashline("check", Files.writeString(folder.resolve(name), text), "--json");
    }

    private Command on(Loop loop, String command, Object... more) {
        return Command.flashline(
                Stream.concat(Stream.of(command, loop.node(), "--data", folder.resolve("data")), Stream.of(more))
                        .toArray());
    }
}
