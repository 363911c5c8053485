package io.flashline.core.quality;

import io.flashline.core.units.Twins;
import io.flashline.core.web.Csv;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.files.Names;
import io.flashline.ui.Cell;
import io.flashline.ui.Field;
import io.flashline.ui.Link;
import io.flashline.ui.Listing;
import io.flashline.ui.YieldPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

@Path("/")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class YieldPages {
    private final Frames frames;
    private final Facts facts;
    private final Twins twins;
    private final WallClock clock;
    private final Clock now;

    YieldPages(Frames frames, Facts facts, Twins twins, WallClock clock, Clock now) {
        this.frames = frames;
        this.facts = facts;
        this.twins = twins;
        this.clock = clock;
        this.now = now;
    }

    @GET
    @Path("yield")
    public TemplateInstance page(UriInfo address) {
        Dashboard board = dashboard(address);
        Query query = board.question().query();
        List<Link> filters = Question.FILTERS.stream()
                .flatMap(name -> query.get(name).stream()
                        .map(value -> new Link(
                                RunFilter.caption(name, value, clock),
                                query.with(name, "").at("/yield"))))
                .toList();
        List<Link> links = new ArrayList<>(List.of(new Link("Export CSV", query.at("/yield.csv"))));
        query.get("lot")
                .ifPresent(lot -> links.add(
                        0,
                        new Link(
                                "Baselines of lot " + lot,
                                Query.NONE.with("lot", lot).at("/lot"))));
        return new YieldPage(
                frames.at("/yield"),
                query.without("from", "to").values().entrySet().stream()
                        .map(kept -> new Field(kept.getKey(), kept.getValue()))
                        .toList(),
                query.get("from").orElse(""),
                query.get("to").orElse(""),
                filters,
                links,
                board.headline(),
                tabs(
                        query,
                        "period",
                        List.of(Calendar.Span.values()),
                        board.question().span()),
                board.chart(),
                tabs(query, "by", Dimension.GROUPS, board.question().by()),
                board.groups(),
                board.pareto(),
                board.cycle(),
                board.heatMap(),
                new Listing<Twins.Twin>()
                        .column("Serial", twin -> Cell.of(twin.serial()).linked(Query.path("/units", twin.serial())))
                        .column("Evidence", Twins.Twin::evidence)
                        .grid(twins.latest(), ""));
    }

    @GET
    @Path("yield.csv")
    public Response csv(UriInfo address) {
        Dashboard board = dashboard(address);
        return Csv.of(
                "yield",
                board.groupListing(),
                board.report().groups.keySet().stream().sorted(Question.BY_NAME));
    }

    /** Without a "from", the last 30 days. With an empty one, all. */
    private Dashboard dashboard(UriInfo address) {
        Query query = Query.of(address);
        boolean dated = query.values().containsKey("from") || query.get("to").isPresent();
        Question question = Question.of(
                dated
                        ? query
                        : query.with(
                                "from", facts.calendar().dayOf(now.millis()).minusDays(29)));
        return new Dashboard(question, question.answer(facts));
    }

    /** The current one has no address. */
    private static List<Link> tabs(Query query, String name, List<? extends Enum<?>> choices, Enum<?> current) {
        return choices.stream()
                .map(choice -> new Link(
                        Names.of(choice),
                        choice == current ? "" : query.with(name, choice).at("/yield")))
                .toList();
    }
}
