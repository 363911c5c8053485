package io.flashline.units;

import com.fasterxml.jackson.databind.util.RawValue;
import io.flashline.files.BadInput;
import io.flashline.run.Run;
import io.flashline.store.RunRow;
import io.flashline.store.Runs;
import io.flashline.web.Rights;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/api/v1")
@Tag(name = "Runs and units")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Rights.READ, Rights.OPERATOR})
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
    public RunPage listRuns(
            @RestQuery @DefaultValue("0") @Schema(description = "The last answer's next") long after,
            @RestQuery @DefaultValue("100") @Schema(minimum = "1", maximum = "500") int limit) {
        BadInput.unless(
                after <= runs.lastSeq(),
                "after",
                "is past the last run. If the station was restored from a backup, begin again at 0.");
        List<RunRow> rows = runs.after(after, limit);
        return new RunPage(runs.documents(rows), after + rows.size());
    }

    @GET
    @Path("runs/{id}")
    @Operation(summary = "One run")
    @Schema(implementation = Run.class)
    public String get(@RestPath UUID id) {
        return runs.document(runs.require(id).seq);
    }
}
