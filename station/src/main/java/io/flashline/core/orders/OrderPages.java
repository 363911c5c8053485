package io.flashline.core.orders;

import io.flashline.catalog.CatalogFolder;
import io.flashline.core.setup.Sites;
import io.flashline.core.web.Csv;
import io.flashline.core.web.Forms;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Previews;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.core.web.TableForm;
import io.flashline.files.Names;
import io.flashline.files.TableImport;
import io.flashline.ui.Cell;
import io.flashline.ui.Frame;
import io.flashline.ui.Listing;
import io.flashline.ui.OrdersPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class OrderPages {
    private final Frames frames;
    private final Orders orders;
    private final Sites sites;
    private final OrderStops stops;

    OrderPages(Frames frames, Orders orders, Sites sites, OrderStops stops) {
        this.frames = frames;
        this.orders = orders;
        this.sites = sites;
        this.stops = stops;
    }

    @GET
    @Path("orders")
    @RolesAllowed(Rights.OPERATOR)
    public TemplateInstance page(UriInfo address) {
        Query query = Query.of(address);
        Frame frame = frames.at("/orders");
        Listing<Orders.Status> listing = statuses();
        if (frame.supervisor()) {
            listing.column("", status -> Cell.of("Report").linked(at("/shipment", status)));
        }
        if (frame.mayEdit()) {
            listing.column("", status -> {
                boolean closed = status.state() == Orders.State.CLOSED;
                return Cell.button(
                        closed ? "Reopen" : "Close",
                        Query.NONE
                                .with("order", status.order().order())
                                .with("closed", !closed)
                                .at("/orders/closed"));
            });
        }
        List<Orders.Status> shown = orders.latest(query.page(), Pages.ROWS);
        return new OrdersPage(
                frame,
                listing.grid(shown, "No work orders yet. Add one here, import a list, or let the MES send them."),
                query.pager("/orders", shown.size()),
                sites.recipes().choices());
    }

    @GET
    @Path("orders.csv")
    @RolesAllowed(Rights.OPERATOR)
    public Response csv() {
        return Csv.of("orders", statuses(), orders.latest(0, Integer.MAX_VALUE).stream());
    }

    @POST
    @Path("orders")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response save(MultivaluedMap<String, String> form) {
        orders.save(Forms.bind(form, WorkOrder.class), frames.user());
        return Pages.goTo("/orders");
    }

    @POST
    @Path("orders/closed")
    public Response setClosed(@RestQuery @DefaultValue("") String order, @RestQuery boolean closed) {
        orders.setClosed(order, closed, frames.user());
        return Pages.goTo("/orders");
    }

    @POST
    @Path("orders/import")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response importList(@BeanParam TableForm form) throws IOException {
        synchronized (Previews.ONE_AT_A_TIME) {
            TableImport table = OrderList.open(
                    form.upload(),
                    form.choices(),
                    new CatalogFolder(sites.site().data().catalog()));
            Previews previews = new Previews(table);
            return previews.orRefusal(() -> {
                List<WorkOrder> list = OrderList.read(table, sites.recipes());
                if (form.confirm) {
                    orders.saveAll(list, frames.user());
                    table.remember();
                    return Pages.goTo("/orders");
                }
                orders.check(list);
                return previews.of(
                        list.size(),
                        listing((WorkOrder order) -> order)
                                .column("Import", order -> Names.of(orders.effect(order)))
                                .grid(list.stream().limit(Pages.ROWS).toList(), ""));
            });
        }
    }

    private Listing<Orders.Status> statuses() {
        return listing(Orders.Status::order)
                .column(
                        "Passed",
                        status -> Cell.of(status.passed())
                                .linked(at("/runs", status))
                                .barred((double) status.passed()
                                        / status.order().quantity()))
                .column("State", this::state);
    }

    private Cell state(Orders.Status status) {
        if (status.state() == Orders.State.OPEN
                && stops.of(status.order().order()).isPresent()) {
            return Cell.of("stopped").toned("tag fail").linked(at("/orders/stop", status));
        }
        return Cell.of(Names.of(status.state()))
                .toned(
                        switch (status.state()) {
                            case OPEN -> "running";
                            case COMPLETE -> "pass";
                            case CLOSED -> "aborted";
                        });
    }

    private static String at(String path, Orders.Status status) {
        return Query.NONE.with("order", status.order().order()).at(path);
    }

    private static <T> Listing<T> listing(Function<T, WorkOrder> order) {
        return new Listing<T>()
                .column("Order", item -> order.apply(item).order())
                .column("Part", item -> order.apply(item).part())
                .column("Quantity", item -> order.apply(item).quantity())
                .column("Lot", item -> order.apply(item).lot())
                .column("Recipe", item -> order.apply(item).recipe())
                .column("Due", item -> order.apply(item).due())
                .column("First serial", item -> order.apply(item).firstSerial())
                .column("Last serial", item -> order.apply(item).lastSerial())
                .column("Start on insertion", item -> order.apply(item).startOnInsertion() ? "yes" : "no");
    }
}
