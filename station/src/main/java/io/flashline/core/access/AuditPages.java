package io.flashline.core.access;

import io.flashline.core.records.LastCheck;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Csv;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.ui.Cell;
import io.flashline.ui.Link;
import io.flashline.ui.ListPage;
import io.flashline.ui.Listing;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;

@Path("/")
@RolesAllowed(Rights.SUPERVISOR)
public class AuditPages {
    private final Frames frames;
    private final Cabinet cabinet;
    private final WallClock clock;
    private final LastCheck check;

    AuditPages(Frames frames, Cabinet cabinet, WallClock clock, LastCheck check) {
        this.check = check;
        this.frames = frames;
        this.cabinet = cabinet;
        this.clock = clock;
    }

    @GET
    @Path("audit")
    @Produces(Pages.HTML)
    public TemplateInstance page(UriInfo address) {
        Query query = Query.of(address);
        query.get("check").ifPresent(now -> check.now());
        List<Audit> lines = cabinet.latest(Audit.SHELF, query.page(), Pages.ROWS);
        return new ListPage(
                frames.at("/audit"),
                "Audit log",
                "Sign-ins, overrides and changes. "
                        + check.recent().map(this::describe).orElse("The records are being checked."),
                List.of(new Link("Check the records now", "/audit?check=now"), new Link("Export CSV", "/audit.csv")),
                listing().grid(lines, "Nothing yet."),
                query.pager("/audit", lines.size()));
    }

    @GET
    @Path("audit.csv")
    public Response csv() {
        return Csv.of("audit", listing(), cabinet.all(Audit.SHELF).stream());
    }

    private String describe(LastCheck.Result result) {
        return "Checked at " + clock.time(result.at()) + ": "
                + (result.faults().isEmpty()
                        ? "the records are whole and unchanged."
                        : String.join(" ", result.faults()));
    }

    private Listing<Audit> listing() {
        return new Listing<Audit>()
                .column("Time", line -> clock.time(line.at()))
                .column("Who", Audit::who)
                .column("Action", Audit::action)
                .column(
                        "Detail",
                        line -> Cell.of(line.detail()).toned(line.detail().contains("\n") ? "lines" : ""));
    }
}
