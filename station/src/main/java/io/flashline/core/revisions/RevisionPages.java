package io.flashline.core.revisions;

import io.flashline.catalog.Revision;
import io.flashline.core.setup.Sites;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.ui.Cell;
import io.flashline.ui.Grid;
import io.flashline.ui.Listing;
import io.flashline.ui.RevisionsPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;

/** A part's revisions side by side, and which revisions each lot had. */
@Path("/revisions")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class RevisionPages {
    private final Frames frames;
    private final Sites sites;
    private final LotRevisions lots;
    private final WallClock clock;

    RevisionPages(Frames frames, Sites sites, LotRevisions lots, WallClock clock) {
        this.frames = frames;
        this.sites = sites;
        this.lots = lots;
        this.clock = clock;
    }

    static String address(String filter, String value) {
        return Query.NONE.with(filter, value).at("/revisions");
    }

    @GET
    public TemplateInstance page(@RestQuery @DefaultValue("") String part, @RestQuery @DefaultValue("") String lot) {
        List<LotRevisions.Seen> seen = lots.all().stream()
                .filter(each -> part.isBlank() || each.part().equalsIgnoreCase(part.strip()))
                .filter(each -> lot.isBlank() || each.lot().equals(lot))
                .toList();
        return new RevisionsPage(
                frames.at("/parts"),
                part,
                lot,
                approved(sites.catalog().revisions(part)),
                seen(seen.stream().limit(Pages.ROWS).toList()),
                seen.size() > Pages.ROWS);
    }

    private Grid seen(List<LotRevisions.Seen> seen) {
        return new Listing<LotRevisions.Seen>()
                .column(
                        "Lot",
                        each -> each.lot().isEmpty()
                                ? "(none)"
                                : Cell.of(each.lot()).linked(address("lot", each.lot())))
                .column("Part", each -> Cell.of(each.part()).linked(address("part", each.part())))
                .column(
                        "Revision",
                        each -> each.held()
                                ? Cell.of("held: " + each.revision()).toned("error")
                                : each.revision())
                .column("Firmware", LotRevisions.Seen::firmware)
                .column("Runs", LotRevisions.Seen::runs)
                .column("Passes", LotRevisions.Seen::passes)
                .column("Last run", each -> Cell.of(clock.time(each.lastAt())).linked("/runs/" + each.lastRun()))
                .grid(seen, "No card of a learned part has been run.");
    }

    /** What differs from the first revision is marked. */
    private static Grid approved(List<Revision> revisions) {
        Listing<String> listing = new Listing<String>().column("", what -> what);
        for (Revision revision : revisions) {
            listing.column("Revision " + revision.name(), what -> {
                String fact = revision.facts().getOrDefault(what, "");
                boolean same = fact.equals(revisions.get(0).facts().getOrDefault(what, ""));
                return Cell.of(fact.isEmpty() ? "none" : fact).toned(same ? "" : "error");
            });
        }
        return listing.grid(
                revisions.stream()
                        .flatMap(each -> each.facts().keySet().stream())
                        .distinct()
                        .toList(),
                "");
    }
}
