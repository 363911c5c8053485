package io.flashline.core.orders;

import io.flashline.core.web.Rights;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1/work-orders")
@Tag(name = "Work orders")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Rights.READ, Rights.ORDERS, Rights.OPERATOR})
public class StopApi {
    private final Orders orders;
    private final OrderStops stops;

    public record OrderStop(boolean stopped, List<OrderStops.Failure> failures) {}

    StopApi(Orders orders, OrderStops stops) {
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
}
