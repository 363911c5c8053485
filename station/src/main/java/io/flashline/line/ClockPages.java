package io.flashline.line;

import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.message.Message;
import io.flashline.ui.Cell;
import io.flashline.ui.ListPage;
import io.flashline.ui.Listing;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;

@LineOnly
@Path("/clock")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class ClockPages {
    private final Frames frames;
    private final ClockGuard guard;
    private final WallClock clock;

    ClockPages(Frames frames, ClockGuard guard, WallClock clock) {
        this.frames = frames;
        this.guard = guard;
        this.clock = clock;
    }

    @GET
    public TemplateInstance page() {
        return new ListPage(
                frames.at("/slots"),
                "Clock",
                "It is " + clock.time(Instant.now())
                        + " here. If that is wrong, set the PC's clock. Confirm it only if the other time is the wrong one.",
                List.of(),
                new Listing<Message>()
                        .column("Finding", Message::english)
                        .column("", why -> Cell.button("This clock is right", "/clock"))
                        .grid(guard.obstacle().stream().toList(), "The clock stops nothing."),
                List.of());
    }

    @POST
    public Response confirm() {
        guard.confirm(frames.user());
        return Pages.goTo("/");
    }
}
