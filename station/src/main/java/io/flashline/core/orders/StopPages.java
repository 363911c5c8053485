package io.flashline.core.orders;

import io.flashline.core.access.Audit;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.ui.Cell;
import io.flashline.ui.Listing;
import io.flashline.ui.StopPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;

/** What stopped an order, and the supervisor's leave to go on. */
@Path("/")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class StopPages {
    private final Frames frames;
    private final Orders orders;
    private final OrderStops stops;
    private final SerialDoubts doubts;

    StopPages(Frames frames, Orders orders, OrderStops stops, SerialDoubts doubts) {
        this.doubts = doubts;
        this.frames = frames;
        this.orders = orders;
        this.stops = stops;
    }

    @GET
    @Path("orders/stop")
    @RolesAllowed(Rights.OPERATOR)
    public TemplateInstance page(@RestQuery @DefaultValue("") String order) {
        orders.require(order);
        return new StopPage(
                frames.at("/orders"),
                order,
                new Listing<OrderStops.Failure>()
                        .column("Unit", failure -> Cell.of(failure.unit()).linked("/runs/" + failure.run()))
                        .column("Code", OrderStops.Failure::code)
                        .grid(
                                stops.of(order)
                                        .map(OrderStops.Stopped::failures)
                                        .orElse(List.of()),
                                doubts.stops(order) ? "No failure has stopped it." : "This order is not stopped."),
                doubts.stops(order));
    }

    @POST
    @Path("orders/next-serial")
    public Response goOnFrom(@RestForm @DefaultValue("") String order, @RestForm @DefaultValue("") String serial) {
        doubts.goOnFrom(order, serial.strip(), frames.user());
        return Pages.goTo("/orders");
    }

    @POST
    @Path("orders/resume")
    public Response resume(@RestForm @DefaultValue("") String order, @RestForm @DefaultValue("") String reason) {
        orders.require(order);
        stops.resume(order, Audit.reason(reason), frames.user());
        return Pages.goTo("/orders");
    }
}
