package io.flashline.web;

import io.flashline.files.Binder;
import io.flashline.files.Tree;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Answers that pages share. */
public final class Pages {
    public static final String HTML = "text/html;charset=UTF-8";
    public static final int ROWS = 100;

    private Pages() {}

    /** After a form, which htmx posted. */
    public static Response goTo(String path) {
        return Response.noContent().header("HX-Redirect", path).build();
    }

    /** For a page that a browser asked for itself. The path stays relative, so that it holds behind a proxy. */
    public static Response seeOther(String path) {
        return Response.status(Response.Status.SEE_OTHER)
                .header("Location", path)
                .build();
    }

    public static Response download(Object body, String type, String name) {
        return Response.ok(body, type)
                .header("Content-Disposition", "attachment; filename=\"" + name.replaceAll("[^\\w.-]", "_") + "\"")
                .build();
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
}
