package io.flashline.core.units;

import static java.util.stream.Collectors.joining;

import io.flashline.birth.BirthRecord;
import io.flashline.core.web.Pages;
import io.flashline.run.Run;
import io.flashline.ui.Field;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A passed run as a PDF. */
final class Certificate {
    private Certificate() {}

    static Response of(Run run) throws IOException {
        return Pages.download(pdf(run), "application/pdf", "certificate-" + run.serial() + ".pdf");
    }

    static byte[] pdf(Run run) throws IOException {
        try (PdfWriter pdf = new PdfWriter()) {
            pdf.paragraph(20, title(run));
            pdf.paragraph(
                    12, run.simulated() ? "SIMULATED: this run was not made on a real card." : "Every step passed.");
            pdf.rule();
            for (Field field : Particulars.of(run, Instant::toString)) {
                pdf.field(field.name(), field.value());
            }
            pdf.field("Steps", run.steps().stream().map(Run.StepResult::name).collect(joining(", ")));
            if (run.baseline() != null && !run.baseline().readings().isEmpty()) {
                pdf.field(
                        "Baseline",
                        run.baseline().readings().stream()
                                .filter(reading -> BirthRecord.COUNTERS.contains(reading.name()))
                                .map(reading -> reading.name() + " " + reading.amount())
                                .collect(joining(", ")));
            }
            for (String mark : run.marks()) {
                pdf.field("Note", mark);
            }
            pdf.rule();
            pdf.paragraph(
                    8,
                    "The classes are modelled on NIST SP 800-88; this is no certification by any body. Reading back covers only the sectors "
                            + "that a host can address, not spare blocks." + whereToCheck(run.birthRecord()));
            if (pdf.lackedFont()) {
                pdf.paragraph(
                        8,
                        "A character for which the station has no font is given by its Unicode number, in brackets.");
            }
            return pdf.finish("Serial " + run.serial());
        }
    }

    private static String whereToCheck(Run.@Nullable Birth birth) {
        if (birth == null) {
            return "";
        }
        return birth.log() == null
                ? " The station holds the signed birth record, and its recipe \"returned-unit\" checks the card against it."
                : " \"flashline record\" checks the signed birth record on the card itself.";
    }

    private static String title(Run run) {
        Run.Erasure erase = run.erase();
        String erased =
                erase == null ? null : erase.sanitizationClass() == Run.Sanitization.NONE ? "erasure" : "sanitization";
        return "Certificate of "
                + Stream.of(run.kind() == Run.Kind.PROVISION ? "provisioning" : null, erased)
                        .filter(Objects::nonNull)
                        .collect(joining(" and "));
    }
}
