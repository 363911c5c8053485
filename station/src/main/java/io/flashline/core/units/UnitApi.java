package io.flashline.core.units;

import com.fasterxml.jackson.databind.util.RawValue;
import io.flashline.core.store.History;
import io.flashline.core.store.RunRow;
import io.flashline.core.store.Runs;
import io.flashline.core.web.Rights;
import io.flashline.health.Health;
import io.flashline.refusal.Conflict;
import io.flashline.refusal.NotFound;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Runs and units")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Rights.READ, Rights.OPERATOR})
public class UnitApi {
    private final Runs runs;
    private final Twins twins;

    UnitApi(Runs runs, Twins twins) {
        this.runs = runs;
        this.twins = twins;
    }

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

    @GET
    @Path("units/{serial}")
    @Operation(summary = "A unit, with its baseline and all its runs, oldest first")
    public Unit get(@RestPath String serial) {
        History history = runs.of(serial);
        RunRow latest = history.latest().orElseThrow(NotFound.of("unit " + serial));
        return new Unit(
                serial,
                history.verdict().orElse(latest).part,
                history.verdict().map(row -> row.outcome).orElse(null),
                history.last(RunRow::provisioned)
                        .map(runs::read)
                        .map(Run::baseline)
                        .orElse(null),
                twins.evidence(serial).orElse(null),
                runs.documents(history.runs()));
    }

    @GET
    @Path("units/{serial}/certificate")
    @Produces("application/pdf")
    @Operation(summary = "The certificate of a unit's latest verdict")
    @APIResponse(responseCode = "409", description = "The unit has not passed, or has been written to since")
    public Response getCertificate(@RestPath String serial) throws IOException {
        History history = runs.of(serial);
        if (history.runs().isEmpty()) {
            throw NotFound.of("unit " + serial).get();
        }
        return Certificate.of(runs.read(history.currentPass()
                .orElseThrow(
                        () -> new Conflict("The unit " + serial + " has not passed, or has been written to since."))));
    }
}
