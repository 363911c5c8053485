package io.flashline.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.SmallParts;
import io.flashline.run.Run;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What "mvn package" makes, run outside the checkout. */
class PackageIT {
    private static final String VERSION = Run.Software.THIS.version();

    @TempDir
    Path folder;

    @Test
    void theTarballProvisionsFromAFolderWithASpace() throws IOException {
        Needs.loopDevices();
        Needs.tools("gcc");
        Path home = Files.createDirectory(folder.resolve("line 1 ü"));
        Command.must("tar", "-xzf", built("flashline-" + VERSION + ".tar.gz"), "-C", home);
        Path launcher = home.resolve("flashline-" + VERSION + "/flashline");
        try (Bridge bridge = Bridge.with(folder, Model.CACTUS, "TAR0001")) {
            assertThat(Command.run(
                                    Bridge.environment(),
                                    launcher,
                                    "provision",
                                    bridge.loop.node(),
                                    "--part",
                                    "CACTUS",
                                    "--yes",
                                    "--data",
                                    SmallParts.dataFolder(home.resolve("my data")))
                            .out())
                    .endsWith("PASS TAR0001\n");
        }
        assertThat(Command.must(launcher, "hub", "--help")).contains("JDBC-URL");
    }

    @Test
    void theInstalledPackageProvisionsAsItsOwnUser() throws IOException {
        Needs.loopDevices();
        Needs.tools("gcc", "dpkg", "unshare", "setpriv", "systemd-analyze");
        try (Bridge bridge = Bridge.with(folder, Model.F300, "DEB0001")) {
            Command installed = Command.run(
                    Bridge.environment(),
                    "unshare",
                    "--mount",
                    "bash",
                    "src/test/resources/lab/installed.sh",
                    built("flashline_" + VERSION + "_all.deb"),
                    folder,
                    "bash",
                    "src/test/resources/install.sh",
                    bridge.loop.node(),
                    SmallParts.CATALOG);
            assertThat(installed.exit()).as(installed.toString()).isZero();
            assertThat(installed.out())
                    .contains(
                            "flashline " + VERSION,
                            "Main source: shared objects file",
                            "PASS DEB0001",
                            "GENUINE",
                            "-F _complete_flashline",
                            "journal kept by flashline");
        }
    }

    @Test
    void lintianFindsNoErrorAndBothPackagesCarryWhatItNeeds() {
        Needs.tools("lintian", "dpkg");
        Path deb = built("flashline_" + VERSION + "_all.deb");
        Command lintian = Command.run(Map.of(), "lintian", "--allow-root", "--fail-on", "error", deb);
        assertThat(lintian.exit()).as(lintian.toString()).isZero();
        List<String> both = List.of(
                "/NOTICES",
                "/sbom.cdx.json",
                "/man1/flashline-provision.1.gz",
                "/flashline.service",
                "/62-flashline.rules",
                "/etc/flashline/station.yaml");
        assertThat(Command.must("dpkg", "--contents", deb)).contains(both);
        assertThat(Command.must("tar", "-tzf", built("flashline-" + VERSION + ".tar.gz")))
                .contains(both);
    }

    private static Path built(String name) {
        Path file = Path.of("target", name).toAbsolutePath();
        Needs.that(Files.exists(file), "-Dquick makes no packages");
        return file;
    }
}
