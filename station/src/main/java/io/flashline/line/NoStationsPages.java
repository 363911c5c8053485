package io.flashline.line;

import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.ui.ListPage;
import io.flashline.ui.Listing;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;

/** A line PC answers at the hub's address for its stations too, for those who have kept the link. */
@LineOnly
@Path("/stations")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class NoStationsPages {
    private final Frames frames;

    NoStationsPages(Frames frames) {
        this.frames = frames;
    }

    @GET
    public TemplateInstance page() {
        return new ListPage(
                frames.at("/stations"),
                "Stations",
                "",
                List.of(),
                new Listing<String>().grid(List.of(), "Only a hub has stations."),
                List.of());
    }
}
