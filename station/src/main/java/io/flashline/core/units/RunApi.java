package io.flashline.core.units;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.util.RawValue;
import io.flashline.core.store.RunRow;
import io.flashline.core.store.Runs;
import io.flashline.core.web.Rights;
import io.flashline.files.BadInput;
import io.flashline.run.Run;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Runs and units")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Rights.READ, Rights.OPERATOR})
public class RunApi {
    private final Runs runs;

    /** Ask again with {@code after=next}. An empty list means that there is nothing more yet. */
    public record RunPage(
            @Schema(implementation = Run[].class) List<RawValue> runs,
            long next,

            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Schema(description = "Runs that are left out, because their record is damaged")
            @Nullable
            List<UUID> damaged) {}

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
        List<RawValue> whole = new ArrayList<>();
        List<UUID> damaged = new ArrayList<>();
        long next = after;
        // A page of damaged runs alone would read as the end, so it goes on to the next whole one.
        do {
            List<RunRow> rows = runs.after(next, limit);
            for (RunRow row : rows) {
                runs.undamaged(row.seq)
                        .ifPresentOrElse(json -> whole.add(new RawValue(json)), () -> damaged.add(row.id));
            }
            next += rows.size();
        } while (whole.isEmpty() && !damaged.isEmpty() && next < runs.lastSeq());
        return new RunPage(whole, next, damaged.isEmpty() ? null : damaged);
    }

    @GET
    @Path("runs/{id}")
    @Operation(summary = "One run")
    @Schema(implementation = Run.class)
    public String get(@RestPath UUID id) {
        return runs.document(runs.require(id).seq);
    }
}
