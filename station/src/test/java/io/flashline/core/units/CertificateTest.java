package io.flashline.core.units;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flashline.core.label.Fonts;
import io.flashline.files.Json;
import io.flashline.rig.Command;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Needs;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Poppler reads the certificates. They are left in target/certificates, to be looked at. */
class CertificateTest {
    private static final Path FOLDER = Path.of("target/certificates");

    private static MadeRuns runs;

    @BeforeAll
    static void makeARun(@TempDir Path scratch) throws IOException {
        Needs.tools("pdftotext", "pdftoppm");
        runs = new MadeRuns(scratch);
    }

    @Test
    void showsChineseAndHebrewAsWritten() throws IOException {
        Needs.that(Fonts.nameFor("订").isPresent() && Fonts.nameFor("ה").isPresent(), "Chinese and Hebrew need fonts");
        Path pdf = certificate(
                "scripts", pass().put("order", "订单-0001").put("lot", "הזמנה").put("operator", "محمد Müller 김"));
        // Poppler orders letters by where they lie, so Hebrew comes out right only if it was set from right to left.
        assertThat(Command.must("pdftotext", "-layout", pdf, "-"))
                .contains("订单-0001", "הזמנה", "Müller")
                .doesNotContain("[U+", "no font");
        assertThat(ink(pdf))
                .as("it is drawn, too")
                .isGreaterThan(ink(certificate(
                        "spaces",
                        pass().put("order", "\u3000-0001").put("lot", "\u3000").put("operator", "\u3000 Müller"))));
    }

    @Test
    void saysSoWhereItHasNoFont() throws IOException {
        assertThat(Command.must("pdftotext", certificate("no-font", pass().put("lot", "L\u0378")), "-"))
                .contains("L[U+0378]", "has no font");
    }

    @Test
    void showsEveryMarkOnAsManyPagesAsItTakes() throws IOException {
        List<String> marks = IntStream.range(0, 60)
                .mapToObj(i -> "Mark " + i + "\n" + "is long, ".repeat(i % 20) + "x".repeat(3 * i) + " and ends.")
                .toList();
        ObjectNode run = pass();
        run.set("marks", Json.tree(marks));
        // Only what lies within the margins of the pages, which leaves out the footer.
        Path pdf = certificate("marks", run);
        String body = Command.must("pdftotext", "-raw", "-x", 50, "-y", 50, "-W", 491, "-H", 735, pdf, "-");
        assertThat(body.replaceAll("\\s", ""))
                .contains(marks.stream().map(mark -> mark.replaceAll("\\s", "")).toList())
                .endsWith("onthecarditself.");
        assertThat(Command.must("pdftotext", pdf, "-")).contains("Serial S1, page 3 of ");
    }

    @Test
    void claimsNoRecordOnACardThatHasNone() throws IOException {
        ObjectNode run = pass();
        run.withObjectProperty("birthRecord").putNull("log");
        assertThat(Command.must("pdftotext", certificate("held", run), "-"))
                .contains("returned-unit")
                .doesNotContain("itself");
        assertThat(Command.must("pdftotext", certificate("no-record", run.putNull("birthRecord")), "-"))
                .doesNotContain("returned-unit", "itself");
    }

    private static ObjectNode pass() {
        return runs.run("S1", Outcome.PASS, Instant.EPOCH).put("id", "00000000-0000-4000-8000-000000000000");
    }

    private static Path certificate(String name, ObjectNode run) throws IOException {
        return Files.write(
                Files.createDirectories(FOLDER).resolve(name + ".pdf"),
                Certificate.pdf(Json.read(run.toString(), Run.class)));
    }

    private static long ink(Path pdf) throws IOException {
        Command.must("pdftoppm", "-png", "-singlefile", pdf, pdf);
        BufferedImage page = ImageIO.read(Path.of(pdf + ".png").toFile());
        return IntStream.of(page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth()))
                .filter(pixel -> (pixel & 0xFF) < 128)
                .count();
    }
}
