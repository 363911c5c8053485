package io.flashline.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.Station;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerIT {
    @TempDir
    Path folder;

    @Test
    void servesTlsAndRefusesATakenPort() throws IOException {
        Needs.tools("openssl", "curl");
        Command.must(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-subj",
                "/CN=line",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-keyout",
                folder.resolve("tls.key"),
                "-out",
                folder.resolve("tls.crt"));
        try (Station demo = Station.demo(folder, "tls: {certificate: tls.crt, key: tls.key}")) {
            assertThat(Command.must(
                            "curl",
                            "-fsS",
                            "--cacert",
                            folder.resolve("tls.crt"),
                            demo.url().replace("http", "https") + "/q/health/live"))
                    .contains("UP");
            assertThat(Command.flashline("demo", "--data", folder.resolve("other"), "--port", demo.port)
                            .err())
                    .contains("Cannot listen on 127.0.0.1")
                    .doesNotContain("\tat ");
            assertThat(Command.flashline("serve", "--data", folder, "--port", 0).err())
                    .contains("never mix");
        }
    }
}
