package io.flashline.units;

import com.fasterxml.jackson.databind.util.RawValue;
import io.flashline.birth.BirthRecord;
import io.flashline.files.BadInput;
import io.flashline.health.Health;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.flashline.setup.Setup;
import io.flashline.store.History;
import io.flashline.store.RunRow;
import io.flashline.store.Runs;
import io.flashline.web.Body;
import io.flashline.web.Problems;
import io.flashline.web.Query;
import io.flashline.web.Rights;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.time.Instant;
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
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Runs and units")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.READ)
public class RunApi {
    private final Runs runs;
    private final Twins twins;
    private final Setup setup;

    /** Ask again with {@code after=next}. An empty list means that there is nothing more yet. */
    public record RunPage(
            @Schema(implementation = Run[].class) List<RawValue> runs, long next) {}

    /**
     * @param outcome its latest PASS or FAIL, or null if it has none or was written to after it
     * @param baseline of its latest pass
     * @param conflict why the serial is thought to be on two cards
     */
    public record Unit(
            String serial,
            @Nullable String partNumber,
            @Nullable Outcome outcome,
            @Nullable Health baseline,
            @Nullable String conflict,
            @Schema(implementation = Run[].class) List<RawValue> runs) {}

    RunApi(Runs runs, Twins twins, Setup setup) {
        this.runs = runs;
        this.twins = twins;
        this.setup = setup;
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
        return new RunPage(documents(rows), after + rows.size());
    }

    @GET
    @Path("runs/{id}")
    @Operation(summary = "One run")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = Run.class)))
    public String run(@RestPath UUID id) {
        return runs.document(runs.require(id).seq);
    }

    @POST
    @Path("runs")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Rights.FORWARD)
    @Tag(name = "Hub")
    @Operation(summary = "Takes a run from a station", description = "201 if it is new, 200 if the hub has it already.")
    public RestResponse<Void> receive(@Schema(implementation = Run.class) String document) {
        if (!setup.isHub()) {
            throw new ClientErrorException("This is a station. Only a hub takes runs.", 405);
        }
        Run run = Body.lenient(document, Run.class);
        BadInput.unless(run.format() == Run.FORMAT, "format", "this hub reads format " + Run.FORMAT + ". Upgrade it.");
        BadInput.unless(
                run.finishedAt().getEpochSecond() >= 0
                        && run.finishedAt().isBefore(Instant.parse("2200-01-01T00:00:00Z")),
                "finishedAt",
                "is not a plausible time.");
        BirthRecord.requireFits("serial", run.serial());
        BirthRecord.requireFits("lot", run.lot());
        BirthRecord.requireFits("order", run.order());
        BirthRecord.requireFits("station", run.station());
        return RestResponse.status(runs.receive(run, document.replaceFirst("^\uFEFF", "")) ? 201 : 200);
    }

    @GET
    @Path("units/{serial}")
    @Operation(summary = "A unit, with its baseline and all its runs, oldest first")
    public Unit unit(@RestPath String serial) {
        History history = runs.of(serial);
        RunRow latest = history.latest().orElseThrow(Problems.missing("unit " + serial));
        return new Unit(
                serial,
                history.verdict().orElse(latest).part,
                history.verdict().map(row -> row.outcome).orElse(null),
                history.last(RunRow::provisioned)
                        .map(runs::read)
                        .map(Run::baseline)
                        .orElse(null),
                twins.evidence(serial).orElse(null),
                documents(history.runs()));
    }

    @GET
    @Path("units/{serial}/certificate")
    @Produces("application/pdf")
    @Operation(summary = "The certificate of a unit's latest verdict", description = "409 unless that is a pass.")
    public Response certificate(@RestPath String serial) throws IOException {
        History history = runs.of(serial);
        if (history.runs().isEmpty()) {
            throw Problems.missing("unit " + serial).get();
        }
        return Certificate.of(runs.read(history.currentPass()
                .orElseThrow(() ->
                        Problems.conflict("The unit " + serial + " has not passed, or has been written to since."))));
    }

    private List<RawValue> documents(List<RunRow> rows) {
        return rows.stream().map(row -> new RawValue(runs.document(row.seq))).toList();
    }
}
