package io.flashline.core.orders;

import io.flashline.core.setup.Sites;
import io.flashline.core.web.Body;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Rights;
import io.flashline.files.BadInput;
import io.flashline.refusal.Conflict;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/work-orders")
@Tag(name = "Work orders")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.ORDERS)
public class OrderApi {
    private final Orders orders;
    private final Sites sites;
    private final Frames frames;

    OrderApi(Orders orders, Sites sites, Frames frames) {
        this.orders = orders;
        this.sites = sites;
        this.frames = frames;
    }

    @GET
    @RolesAllowed({Rights.READ, Rights.ORDERS, Rights.OPERATOR})
    @Operation(summary = "The orders, the most recently changed first, 1,000 to a page")
    public List<Orders.Status> listOrders(@RestQuery @DefaultValue("0") long page) {
        return orders.latest((int) Math.min(1_000_000, page), 1000);
    }

    @GET
    @Path("{order}")
    @RolesAllowed({Rights.READ, Rights.ORDERS, Rights.OPERATOR})
    @Operation(summary = "One order, with its count")
    public Orders.Status get(@RestPath String order) {
        return orders.require(order);
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Creates an order")
    @APIResponse(responseCode = "200", description = "It is there with the same fields")
    @APIResponse(responseCode = "201", description = "It is new")
    @APIResponse(responseCode = "409", description = "It is there with other fields")
    public RestResponse<Orders.Status> create(@Nullable WorkOrder body) {
        WorkOrder order = Body.required(body).checked(sites.recipes());
        if (orders.effect(order) == Orders.Effect.CHANGED) {
            throw new Conflict("The order " + order.order() + " is there with other fields. Change it with PUT.");
        }
        return put(order.order(), order);
    }

    @PUT
    @Path("{order}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Creates or replaces an order",
            description = "Its count stays, and a closed order stays closed.")
    @APIResponse(responseCode = "200", description = "It was there")
    @APIResponse(responseCode = "201", description = "It is new")
    public RestResponse<Orders.Status> put(@RestPath String order, @Nullable WorkOrder body) {
        WorkOrder given = Body.required(body);
        BadInput.unless(given.order().equals(order), "order", "differs from the one in the path.");
        RestResponse.Status status =
                orders.find(order).isPresent() ? RestResponse.Status.OK : RestResponse.Status.CREATED;
        return RestResponse.status(status, orders.save(given, frames.user()));
    }

    @POST
    @Path("{order}/close")
    @Operation(summary = "Closes an order", description = "Runs under way finish, and no more start.")
    public Orders.Status close(@RestPath String order) {
        return orders.setClosed(order, true, frames.user());
    }
}
