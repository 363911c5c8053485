package io.flashline.core.web;

import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;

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

    /** A 400 whose body says what to mend. */
    public static Response refusal(TemplateInstance page) {
        return Response.status(400).type(HTML).entity(page.render()).build();
    }

    public static Response download(Object body, String type, String name) {
        return Response.ok(body, type)
                .header("Content-Disposition", "attachment; filename=\"" + name.replaceAll("[^\\w.-]", "_") + "\"")
                .build();
    }
}
