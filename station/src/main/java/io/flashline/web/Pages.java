package io.flashline.web;

import io.flashline.files.BadInput;
import io.flashline.files.Binder;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.flashline.ui.Cell;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Answers that pages share. */
public final class Pages {
    public static final String HTML = "text/html;charset=UTF-8";
    public static final int ROWS = 100;

    private Pages() {}

    /** After a form, which htmx posted. */
    public static Response goTo(String path) {
        return Response.noContent().header("HX-Redirect", path).build();
    }

    public static Response download(Object body, String type, String name) {
        return Response.ok(body, type)
                .header("Content-Disposition", "attachment; filename=\"" + name.replaceAll("[^\\w.-]", "_") + "\"")
                .build();
    }

    public static Upload upload(@Nullable FileUpload file) throws IOException {
        if (file == null || file.size() == 0) {
            throw new BadInput("Choose a file that is not empty.");
        }
        return new Upload(
                file.fileName().replaceFirst("(?s).*[/\\\\]", ""),
                Files.readAllBytes(file.uploadedFile()),
                Path.of(""));
    }

    /** A form's fields as a record, read as a row of a table would be. */
    public static <T> T bind(MultivaluedMap<String, String> form, Class<T> type) {
        Tree.Origin origin = new Tree.Origin("Not saved", Path.of(""));
        Map<String, Tree> fields = new LinkedHashMap<>();
        form.forEach((name, values) -> fields.put(
                name,
                values.size() == 1
                        ? new Tree.Text(origin, values.get(0))
                        : new Tree.Items(
                                origin,
                                values.stream()
                                        .<Tree>map(value -> new Tree.Text(origin, value))
                                        .toList())));
        return Binder.bind(new Tree.Fields(origin, fields), type);
    }

    public static String percent(@Nullable Double fraction) {
        // Rounded down, so that 100.0% means every unit.
        return fraction == null ? "–" : "%.1f%%".formatted(Math.floor(1000 * fraction + 1e-9) / 10);
    }

    /** Only a provisioned unit is green. */
    public static Cell outcome(Outcome outcome, Run.Kind kind) {
        return outcome == Outcome.PASS && kind != Run.Kind.PROVISION
                ? Cell.of(kind == Run.Kind.CHECK ? "CHECKED" : "DONE").toned("checked")
                : outcome(outcome);
    }

    public static Cell outcome(Outcome outcome) {
        return Cell.of(outcome).toned(Names.of(outcome));
    }
}
