package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Command;
import io.flashline.rig.Loop;
import io.flashline.rig.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** read and compare, on a loop device. */
class MastersIT {
    @TempDir
    Path folder;

    @Test
    void aWriteProtectedMasterIsReadAndCompared() throws IOException {
        Needs.loopDevices();
        byte[] content = new byte[3 << 20];
        new Random(1).nextBytes(content);
        Path image = folder.resolve("master.img.zst");
        try (Loop loop = Loop.over(Files.write(folder.resolve("card"), content), content.length)) {
            Command.must("blockdev", "--setro", loop.node());
            try {
                Command read = Command.flashline("read", loop.node(), image, "--json");
                assertThat(Command.must("sha256sum", image))
                        .as(read.toString())
                        .startsWith(read.json().get("sha256").asText() + " ");
                assertThat(Command.flashline("read", loop.node(), image).exit()).isEqualTo(2);
                assertThat(compare(loop, image).exit()).isZero();
                content[70_000]++;
                Command differs = compare(loop, Files.write(folder.resolve("other.img"), content));
                assertThat(differs.exit()).isEqualTo(1);
                assertThat(differs.json().get("ranges").toString()).isEqualTo("[{\"offset\":69632,\"length\":512}]");
            } finally {
                Command.must("blockdev", "--setrw", loop.node());
            }
        }
    }

    @Test
    void aFileOnTheCardItselfIsRefused() throws IOException {
        Needs.loopDevices();
        Needs.tools("mke2fs");
        Path mount = Files.createDirectory(folder.resolve("mount"));
        try (Loop loop = Loop.over(folder.resolve("card"), 8 << 20)) {
            Command.must("mke2fs", "-q", "-t", "ext4", loop.node());
            Command.must("mount", loop.node(), mount);
            try {
                Command read = Command.flashline("read", loop.node(), mount.resolve("a.img"));
                assertThat(read.exit()).isEqualTo(2);
                assertThat(read.err()).contains("the card that is to be read");
            } finally {
                Command.must("umount", mount);
            }
        }
    }

    private Command compare(Loop loop, Path image) {
        return Command.flashline("compare", loop.node(), image, "--data", folder.resolve("data"), "--json");
    }
}
