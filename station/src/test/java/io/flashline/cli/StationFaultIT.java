package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flashline.rig.Command;
import io.flashline.rig.Loop;
import io.flashline.rig.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Exit code 1 sends a card to the reject bin, so no fault of the station may give it. */
class StationFaultIT {
    @TempDir
    Path folder;

    @Test
    void aTemporaryFolderAndAHomeThatAreNoexecDoNoHarm() throws IOException {
        Needs.loopDevices();
        Needs.tools("zstd");
        byte[] image = new byte[1 << 20];
        new Random(26).nextBytes(image);
        Command.must("zstd", Files.write(folder.resolve("a.img"), image));
        Path noexec = Files.createDirectory(folder.resolve("noexec"));
        Command.must("mount", "-t", "tmpfs", "-o", "noexec", "tmpfs", noexec);
        try (Loop card = Loop.over(folder.resolve("card"), 8 << 20)) {
            for (String forced : new String[] {"-Djna.tmpdir=", "-DZstdTempFolder="}) {
                Command failed = write(card, forced + noexec);
                assertThat(failed.exit()).as(failed.toString()).isEqualTo(3);
                assertThat(oneDocument(failed)).contains(noexec.toString());
            }
            Command written = write(card, "-Djava.io.tmpdir=" + noexec + " -Duser.home=" + noexec);
            assertThat(written.exit()).as(written.toString()).isZero();
            assertThat(Arrays.mismatch(Files.readAllBytes(card.file()), image)).isEqualTo(image.length);
        } finally {
            Command.must("umount", noexec);
        }
    }

    @Test
    void runningOutOfMemoryOrAJavaThatCannotStartIsTheStationsError() throws IOException {
        Map<String, String> expected = Map.of(
                "-Xshare:off -XX:MaxMetaspaceSize=14m",
                "OutOfMemoryError",
                "-Xshare:off -XX:MaxMetaspaceSize=16m",
                "OutOfMemoryError",
                "-XX:NoSuch\"Option",
                "does not start");
        for (Map.Entry<String, String> fault : expected.entrySet()) {
            Command command = Command.run(
                    Map.of("FLASHLINE_JAVA_OPTIONS", fault.getKey()), Command.LAUNCHER, "part", "KC8GF-X00S", "--json");
            assertThat(command.exit()).as(command.toString()).isEqualTo(3);
            assertThat(oneDocument(command)).contains(fault.getValue());
        }
    }

    private Command write(Loop card, String options) {
        return Command.run(
                Map.of("FLASHLINE_JAVA_OPTIONS", options),
                Command.LAUNCHER,
                "write",
                card.node(),
                folder.resolve("a.img.zst"),
                "--data",
                folder.resolve("data"),
                "--yes",
                "--json");
    }

    private static String oneDocument(Command command) throws IOException {
        return new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(command.out())
                .toString();
    }
}
