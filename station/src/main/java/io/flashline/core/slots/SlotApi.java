package io.flashline.core.slots;

import io.flashline.core.access.Audit;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Body;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Rights;
import io.flashline.run.Outcome;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/slots")
@Tag(name = "Slots")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Rights.READ, Rights.SLOTS, Rights.OPERATOR})
public class SlotApi {
    private final StationSlots slots;
    private final Frames frames;
    private final Cabinet cabinet;

    /** {@code lastRun} is the run of the card in the slot, or of the one that was just taken out. */
    public record SlotStatus(
            String slot,
            String port,
            SlotPhase state,
            @Nullable String serial,
            @Nullable String message,
            @Nullable SlotProgress progress,
            @Nullable LastRun lastRun) {}

    public record SlotProgress(
            String step,
            int stepNumber,
            int steps,
            String activity,
            double fraction,
            long bytesPerSecond,
            @Nullable Long secondsLeft,
            boolean cancellable) {}

    public record LastRun(
            UUID id, Outcome outcome, @Nullable String code, String serial) {}

    SlotApi(StationSlots slots, Frames frames, Cabinet cabinet) {
        this.slots = slots;
        this.frames = frames;
        this.cabinet = cabinet;
    }

    @GET
    @Operation(summary = "Every slot")
    public List<SlotStatus> listSlots() {
        slots.poll();
        return slots.all().stream().map(SlotControl::status).toList();
    }

    @GET
    @Path("{slot}")
    @Operation(summary = "One slot")
    public SlotStatus get(@RestPath String slot) {
        slots.poll();
        return slots.require(slot).status();
    }

    @POST
    @Path("{slot}/start")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Rights.SLOTS)
    @ResponseStatus(202)
    @Operation(
            summary = "Starts a run on the card in a slot",
            description = "Give the serial to be sure which card it is.")
    @APIResponse(
            responseCode = "409",
            description =
                    "The slot is empty, busy or out of service, its card has passed, or the order is full or closed")
    public SlotStatus start(@RestPath String slot, @Nullable Start body) {
        SlotControl found = slots.require(slot);
        Start start = Body.required(body);
        String operator = start.operatorOr(frames.user());
        found.start(start, operator);
        if (!operator.equals(frames.user())) {
            cabinet.file(Audit.of(frames.user(), "start", "slot " + slot + ", for operator " + operator));
        }
        return found.status();
    }

    @POST
    @Path("{slot}/abort")
    @RolesAllowed(Rights.SLOTS)
    @ResponseStatus(202)
    @Operation(summary = "Aborts a slot's run", description = "An erase that cannot be interrupted is finished first.")
    @APIResponse(responseCode = "409", description = "Nothing is running")
    public SlotStatus abort(@RestPath String slot) {
        slots.require(slot).abort(frames.user());
        return slots.require(slot).status();
    }
}
