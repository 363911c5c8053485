package io.flashline.core.web;

import io.flashline.core.setup.Management;
import jakarta.ws.rs.container.ContainerRequestContext;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/**
 * Refuses, at a managed station, every request that would change what the hub sets. A draft can still be tried. Users and
 * learned parts have guards of their own.
 */
public class ReadOnlyGuard {
    private static final Pattern SET_AT_HUB =
            Pattern.compile("/(api/v1/)?(orders(/closed|/import)?|(work-orders|parts|files|library|pools)(/.*)?"
                    + "|recipes/[^/]+/versions.*|drafts/[^/]+/release|runs/[^/]+/approve)/?");

    private final Management management;

    ReadOnlyGuard(Management management) {
        this.management = management;
    }

    @ServerRequestFilter
    void refuseChanges(ContainerRequestContext request) {
        if (!request.getMethod().matches("GET|HEAD")
                && SET_AT_HUB
                        .matcher(request.getUriInfo().getPath().replaceAll("/+", "/"))
                        .matches()) {
            management.requireHere("");
        }
    }
}
