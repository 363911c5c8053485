package io.flashline.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;

/** Tests of what one script, src/test/resources/lab/SUBJECT.sh, kept in the {@link Lab}. guest.sh says what it may use. */
public abstract class InLab {
    private final String subject;
    private final String[] tools;
    private Path results;

    protected InLab(String subject, String... tools) {
        this.subject = subject;
        this.tools = tools;
    }

    // Not @BeforeAll, where a skip would leave a report of no tests and no reason.
    @BeforeEach
    void runTheScriptOnce() throws IOException {
        Needs.tools("qemu-system-x86_64", "busybox", "cpio", "apt-get", "setpriv");
        Needs.that(Files.exists(Path.of("/etc/java-17-openjdk")), "the lab runs Debian's Java 17");
        Needs.tools(tools);
        Slow slow = getClass().getAnnotation(Slow.class);
        boolean packaged = slow != null && slow.packagedLab();
        Needs.that(!packaged || Files.exists(Lab.DEB), "-Dquick makes no packages");
        results = (packaged ? Lab.PACKAGED : slow != null && slow.wideLab() ? Lab.WIDE : Lab.USUAL).resultsOf(subject);
    }

    /** What "keep NAME COMMAND" kept. */
    protected Command result(String name) {
        return new Command(Integer.parseInt(read(name + ".exit").strip()), read(name + ".out"), read(name + ".err"));
    }

    /** The JSON of a command that must have succeeded. */
    protected JsonNode succeeded(String name) {
        assertThat(result(name).exit()).as(name + ": " + result(name)).isZero();
        return result(name).json();
    }

    /** A file that the script left in $results. Its own output is script.log. */
    protected String read(String name) {
        try {
            return Files.readString(results.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException("See " + results.resolve("script.log"), e);
        }
    }
}
