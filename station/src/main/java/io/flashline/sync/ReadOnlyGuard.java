package io.flashline.sync;

import io.flashline.refusal.Conflict;
import io.flashline.setup.Setup;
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

    private final Setup setup;

    ReadOnlyGuard(Setup setup) {
        this.setup = setup;
    }

    @ServerRequestFilter
    void refuseChanges(ContainerRequestContext request) {
        if (setup.isManaged()
                && !request.getMethod().matches("GET|HEAD")
                && SET_AT_HUB
                        .matcher(request.getUriInfo().getPath().replaceAll("/+", "/"))
                        .matches()) {
            throw new Conflict(setup.setAtHub());
        }
    }
}
