package io.flashline.core.orders;

import io.flashline.core.access.Audit;
import io.flashline.core.web.Body;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Rights;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/work-orders")
@Tag(name = "Work orders")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Rights.READ, Rights.ORDERS, Rights.OPERATOR})
public class StopApi {
    private final Orders orders;
    private final OrderStops stops;
    private final SerialDoubts doubts;
    private final Frames frames;

    @Schema(examples = "{\"serial\": \"AB0042\"}")
    public record NextSerial(String serial) {}

    @Schema(examples = "{\"reason\": \"The bad tray was taken off the line\"}")
    public record Reason(String reason) {}

    public record OrderStop(boolean stopped, List<OrderStops.Failure> failures) {}

    StopApi(Orders orders, OrderStops stops, SerialDoubts doubts, Frames frames) {
        this.doubts = doubts;
        this.frames = frames;
        this.orders = orders;
        this.stops = stops;
    }

    @GET
    @Path("{order}/stop")
    @Operation(
            summary = "Whether like failures have stopped an order, and which",
            description = "Its state stays as it was, and a start gets a 409 until a supervisor resumes it.")
    public OrderStop getOrderStop(@RestPath String order) {
        orders.require(order);
        return stops.of(order)
                .map(stop -> new OrderStop(true, stop.failures()))
                .orElse(new OrderStop(false, List.of()));
    }

    @POST
    @Path("{order}/resume")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Rights.ORDERS)
    @Operation(summary = "Let an order that like failures have stopped go on")
    @APIResponse(responseCode = "409", description = "The order is not stopped")
    public OrderStop resumeOrder(@RestPath String order, @Nullable Reason body) {
        orders.require(order);
        stops.resume(order, Audit.reason(Body.required(body).reason), frames.user());
        return new OrderStop(false, List.of());
    }

    @POST
    @Path("{order}/next-serial")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Rights.ORDERS)
    @Operation(summary = "After a restore, let an order with a range go on from a serial that is in no unit")
    @APIResponse(responseCode = "409", description = "The order is not waiting for a serial")
    public OrderStop giveNextSerial(@RestPath String order, @Nullable NextSerial body) {
        orders.require(order);
        doubts.goOnFrom(order, Body.required(body).serial, frames.user());
        return getOrderStop(order);
    }
}
