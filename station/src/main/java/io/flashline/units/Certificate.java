package io.flashline.units;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.flashline.birth.BirthRecord;
import io.flashline.run.Run;
import io.flashline.ui.Field;
import io.flashline.web.Pages;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** A passed run as a PDF. */
final class Certificate {
    // PDFBox brings this font, which spares a search of the system's and covers Latin, Greek and Cyrillic.
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final float LEFT = 56;
    private static final float VALUES = 170;
    private static final float RIGHT = 540;

    private final PDPageContentStream page;
    private final PDType0Font font;
    private float top = 770;

    private Certificate(PDPageContentStream page, PDType0Font font) {
        this.page = page;
        this.font = font;
    }

    static Response of(Run run) throws IOException {
        try (PDDocument pdf = new PDDocument();
                InputStream font = requireNonNull(PDDocument.class.getResourceAsStream(FONT))) {
            PDPage sheet = new PDPage(PDRectangle.A4);
            pdf.addPage(sheet);
            try (PDPageContentStream page = new PDPageContentStream(pdf, sheet)) {
                new Certificate(page, PDType0Font.load(pdf, font)).fill(run);
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            pdf.save(out);
            return Pages.download(out.toByteArray(), "application/pdf", "certificate-" + run.serial() + ".pdf");
        }
    }

    private void fill(Run run) throws IOException {
        Run.Erasure erase = run.erase();
        String erased =
                erase == null ? null : erase.sanitizationClass() == Run.Sanitization.NONE ? "erasure" : "sanitization";
        write(
                LEFT,
                20,
                "Certificate of "
                        + Stream.of(run.kind() == Run.Kind.PROVISION ? "provisioning" : null, erased)
                                .filter(Objects::nonNull)
                                .collect(joining(" and ")));
        write(LEFT, 12, run.simulated() ? "SIMULATED: this run was not made on a real card." : "Every step passed.");
        rule();
        for (Field field : Particulars.of(run, Instant::toString)) {
            field(field.name(), field.value());
        }
        field("Steps", run.steps().stream().map(Run.StepResult::name).collect(joining(", ")));
        if (run.baseline() != null) {
            field(
                    "Baseline",
                    run.baseline().readings().stream()
                            .filter(reading -> BirthRecord.COUNTERS.contains(reading.name()))
                            .map(reading -> reading.name() + " " + reading.amount())
                            .collect(joining(", ")));
        }
        for (String mark : run.marks()) {
            field("Note", mark);
        }
        rule();
        write(
                LEFT,
                8,
                "The classes are modelled on NIST SP 800-88; this is no certification by any body. Reading back covers only the sectors "
                        + "that a host can address, not spare blocks. \"flashline record\" checks the signed birth record on the card itself.");
    }

    private void field(String name, String value) throws IOException {
        float start = top;
        write(LEFT, 10, name);
        top = start;
        write(VALUES, 10, value);
        top -= 3;
    }

    private void rule() throws IOException {
        page.moveTo(LEFT, top);
        page.lineTo(RIGHT, top);
        page.stroke();
        top -= 22;
    }

    private void write(float left, float size, String text) throws IOException {
        String rest = text.codePoints().mapToObj(this::printable).collect(joining());
        while (!rest.isEmpty()) {
            int end = rest.length();
            while (font.getStringWidth(rest.substring(0, end)) * size / 1000 > RIGHT - left) {
                int space = rest.lastIndexOf(' ', end - 1);
                end = space > 0 ? space : end - 1;
            }
            page.beginText();
            page.setFont(font, size);
            page.newLineAtOffset(left, top);
            page.showText(rest.substring(0, end));
            page.endText();
            top -= 1.4f * size;
            rest = rest.substring(end).stripLeading();
        }
    }

    private String printable(int character) {
        try {
            font.encode(Character.toString(character));
            return Character.toString(character);
        } catch (IOException | IllegalArgumentException notInFont) {
            return "[U+%04X]".formatted(character);
        }
    }
}
