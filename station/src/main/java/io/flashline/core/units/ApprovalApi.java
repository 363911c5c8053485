package io.flashline.core.units;

import io.flashline.core.store.Runs;
import io.flashline.core.web.Body;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Rights;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Parts and recipes")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.RECIPES)
public class ApprovalApi {
    private final Approvals approvals;
    private final Runs runs;
    private final Frames frames;

    public record ApprovalReason(String reason) {}

    ApprovalApi(Approvals approvals, Runs runs, Frames frames) {
        this.approvals = approvals;
        this.runs = runs;
        this.frames = frames;
    }

    @POST
    @Path("runs/{id}/approve")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Approves the card of a part-changed or wrong-part run, so that the line takes its like")
    public void approvePart(@RestPath UUID id, @Nullable ApprovalReason body) throws IOException {
        approvals.approve(runs.read(runs.require(id)), Body.required(body).reason, frames.user());
    }
}
