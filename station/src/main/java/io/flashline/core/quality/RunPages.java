package io.flashline.core.quality;

import io.flashline.core.store.RunRow;
import io.flashline.core.store.Runs;
import io.flashline.core.units.RunList;
import io.flashline.core.web.Csv;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.ui.Link;
import io.flashline.ui.RunsPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** The runs that a filter, or a figure on a dashboard, asks for. */
@Path("/")
@RolesAllowed(Rights.OPERATOR)
public class RunPages {
    private static final int CSV_PAGE = 500;
    /** Counting every run of a plant would take longer each year. */
    private static final int MOST_COUNTED = 50_000;

    private final Frames frames;
    private final Facts facts;
    private final Runs runs;
    private final RunList runList;
    private final WallClock clock;

    RunPages(Frames frames, Facts facts, Runs runs, RunList runList, WallClock clock) {
        this.frames = frames;
        this.facts = facts;
        this.runs = runs;
        this.runList = runList;
        this.clock = clock;
    }

    @GET
    @Path("runs")
    @Produces(Pages.HTML)
    public TemplateInstance page(UriInfo address) {
        Query query = Query.of(address);
        Selection selection = Selection.of(query, facts.calendar(), Selection.Show.ALL);
        int counted = (int) Math.min(Integer.MAX_VALUE - 1, Math.max(MOST_COUNTED, (query.page() + 1L) * Pages.ROWS));
        int[] seqs = newestFirst(selection, counted + 1);
        List<RunRow> rows = rows(seqs, query.page(), Pages.ROWS);
        RunFilter filter = new RunFilter(query);
        return new RunsPage(
                frames.at("/runs"),
                (seqs.length > counted ? "More than %,d found. %s" : "%,d found. %s")
                        .formatted(
                                Math.min(seqs.length, counted),
                                selection.show() == Selection.Show.ALL ? "" : selection.show().meaning),
                filter.inputs(),
                filter.kept(),
                filter.removals(clock),
                List.of(new Link("Export CSV", query.without("page").at("/runs.csv"))),
                runList.columns().grid(rows, "No runs match."),
                query.pager("/runs", rows.size()));
    }

    @GET
    @Path("runs.csv")
    public Response csv(UriInfo address) {
        int[] seqs =
                newestFirst(Selection.of(Query.of(address), facts.calendar(), Selection.Show.ALL), Integer.MAX_VALUE);
        return Csv.of(
                "runs",
                runList.columns(),
                IntStream.rangeClosed(0, seqs.length / CSV_PAGE)
                        .boxed()
                        .flatMap(page -> rows(seqs, page, CSV_PAGE).stream()));
    }

    private int[] newestFirst(Selection selection, int most) {
        IntStream.Builder seqs = IntStream.builder();
        AtomicInteger left = new AtomicInteger(most);
        facts.scan(selection, fact -> {
            seqs.add(fact.seq);
            return left.decrementAndGet() > 0;
        });
        return seqs.build().toArray();
    }

    private List<RunRow> rows(int[] seqs, int page, int size) {
        return runs.at(IntStream.range(page * size, Math.min(seqs.length, (page + 1) * size))
                .mapToObj(i -> (long) seqs[i])
                .toList());
    }
}
