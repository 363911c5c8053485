package io.flashline.hub;

import io.flashline.birth.BirthRecord;
import io.flashline.files.BadInput;
import io.flashline.run.Run;
import io.flashline.setup.Setup;
import io.flashline.web.Body;
import io.flashline.web.Rights;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public class IntakeApi {
    private final Intake intake;
    private final Setup setup;
    private final SecurityIdentity caller;

    IntakeApi(Intake intake, Setup setup, SecurityIdentity caller) {
        this.intake = intake;
        this.setup = setup;
        this.caller = caller;
    }

    @POST
    @Path("runs")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Rights.FORWARD)
    @Tag(name = "Hub")
    @Operation(summary = "Takes a run from a station")
    @APIResponse(responseCode = "200", description = "The hub has it already")
    @APIResponse(responseCode = "201", description = "It is new")
    @APIResponse(responseCode = "405", description = "This is a station")
    @APIResponse(responseCode = "409", description = "The hub does not mix simulated runs with real ones")
    public RestResponse<Void> receiveRun(@Schema(implementation = Run.class) String document) {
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
        return RestResponse.status(intake.receive(caller, run, document.replaceFirst("^\uFEFF", "")) ? 201 : 200);
    }
}
