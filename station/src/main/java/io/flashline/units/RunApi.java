package io.flashline.units;

import com.fasterxml.jackson.databind.util.RawValue;
import io.flashline.files.BadInput;
import io.flashline.run.Run;
import io.flashline.store.RunRow;
import io.flashline.store.Runs;
import io.flashline.web.Query;
import io.flashline.web.Rights;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1")
@Tag(name = "Runs and units")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.READ)
public class RunApi {
    private final Runs runs;

    /** Ask again with {@code after=next}. An empty list means that there is nothing more yet. */
    public record RunPage(
            @Schema(implementation = Run[].class) List<RawValue> runs, long next) {}

    RunApi(Runs runs) {
        this.runs = runs;
    }

    @GET
    @Path("runs")
    @Operation(
            summary = "Runs in the order that they were stored",
            description = "Following next skips nothing and repeats nothing.")
    @Parameter(name = "after", in = ParameterIn.QUERY, description = "The last answer's next. Default: 0")
    @Parameter(name = "limit", in = ParameterIn.QUERY, description = "1 to 500. Default: 100")
    public RunPage list(@Context UriInfo address) {
        Query query = Query.of(address).only(List.of("after", "limit"));
        long after = query.number("after", 0);
        long limit = query.number("limit", 100);
        BadInput.unless(limit >= 1 && limit <= 500, "limit", "must be from 1 to 500.");
        BadInput.unless(
                after <= runs.lastSeq(),
                "after",
                "is past the last run. If the station was restored from a backup, begin again at 0.");
        List<RunRow> rows = runs.after(after, (int) limit);
        return new RunPage(runs.documents(rows), after + rows.size());
    }

    @GET
    @Path("runs/{id}")
    @Operation(summary = "One run")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = Run.class)))
    public String run(@RestPath UUID id) {
        return runs.document(runs.require(id).seq);
    }
}
