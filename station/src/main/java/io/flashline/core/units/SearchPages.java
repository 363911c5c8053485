package io.flashline.core.units;

import io.flashline.core.store.RunRow;
import io.flashline.core.store.Runs;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.run.Serials;
import io.flashline.ui.ListPage;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/")
@Produces(Pages.HTML)
@RolesAllowed(Rights.OPERATOR)
public class SearchPages {
    private final Frames frames;
    private final Runs runs;
    private final RunList runList;

    SearchPages(Frames frames, Runs runs, RunList runList) {
        this.frames = frames;
        this.runs = runs;
        this.runList = runList;
    }

    @GET
    @Path("search")
    public Response search(@RestQuery @DefaultValue("") String serial) {
        String wanted = serial.strip().replace("\0", "");
        List<RunRow> found = Stream.of(wanted, wanted.toUpperCase(Locale.ROOT))
                .distinct()
                .flatMap(prefix -> runs.search(prefix, Pages.ROWS).stream())
                .toList();
        if (!found.isEmpty() && found.stream().allMatch(row -> row.serial.equals(wanted)) && Serials.isUsable(wanted)) {
            return Pages.seeOther(Query.path("/units", wanted));
        }
        return Response.ok(new ListPage(
                        frames.at("/runs"),
                        "Serials that begin with “" + wanted + "”",
                        found.size() < Pages.ROWS ? "" : "There may be more. Type more of the serial.",
                        List.of(),
                        runList.columns().grid(found, "There are none."),
                        List.of()))
                .build();
    }
}
