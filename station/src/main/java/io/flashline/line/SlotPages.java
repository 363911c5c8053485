package io.flashline.line;

import io.flashline.access.Users;
import io.flashline.barcode.Keyboards;
import io.flashline.files.Names;
import io.flashline.label.Symbols;
import io.flashline.orders.Orders;
import io.flashline.setup.Sites;
import io.flashline.ui.Cell;
import io.flashline.ui.Link;
import io.flashline.ui.ListPage;
import io.flashline.ui.Listing;
import io.flashline.ui.SheetPage;
import io.flashline.ui.Symbol;
import io.flashline.web.Frames;
import io.flashline.web.Pages;
import io.flashline.web.Query;
import io.flashline.web.Rights;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/slots")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class SlotPages {
    private final Frames frames;
    private final Slots slots;
    private final Line line;
    private final Users users;
    private final Sites sites;
    private final Orders orders;

    SlotPages(Frames frames, Slots slots, Line line, Users users, Sites sites, Orders orders) {
        this.frames = frames;
        this.slots = slots;
        this.line = line;
        this.users = users;
        this.sites = sites;
        this.orders = orders;
    }

    @GET
    public TemplateInstance page() {
        return new ListPage(
                frames.at("/slots"),
                "Slots",
                "Only these ports are ever written to.",
                List.of(new Link("Barcode sheet", "/slots/sheet")),
                new Listing<Slot>()
                        .column(
                                "Slot",
                                slot -> Cell.of(slot.name())
                                        .linked(Query.NONE
                                                .with("slot", slot.name())
                                                .at("/yield")))
                        .column("Port", slot -> slot.port().name())
                        .column(
                                "State",
                                slot -> Cell.of(Names.of(slot.phase()).replace('-', ' '))
                                        .toned(slot.outOfService().isPresent() ? "fail" : ""))
                        .column(
                                "Card",
                                slot -> slot.card()
                                        .map(card -> card.model() + ", " + card.serial())
                                        .orElse(""))
                        .column("Reason", slot -> slot.outOfService().orElse(""))
                        .column(
                                "",
                                slot -> slot.phase() == Slot.Phase.RUNNING
                                        ? Cell.button("Cancel the run", "/slots/" + slot.name() + "/cancel")
                                        : Cell.button(
                                                slot.outOfService().isPresent()
                                                        ? "Put back in service"
                                                        : "Take out of service",
                                                "/slots/" + slot.name() + "/service?in="
                                                        + slot.outOfService().isPresent()))
                        .grid(
                                slots.all(),
                                "No slots are configured. \"flashline ports\" prints them for station.yaml."),
                List.of());
    }

    @POST
    @Path("{slot}/service")
    public Response service(String slot, @RestQuery boolean in) {
        slots.takeOut(slots.require(slot), in ? null : "Taken out by " + frames.user() + ".", frames.user());
        return Pages.goTo("/slots");
    }

    @POST
    @Path("{slot}/cancel")
    public Response cancel(String slot) {
        line.cancel(slots.require(slot), frames.user());
        return Pages.goTo("/slots");
    }

    @GET
    @Path("sheet")
    public TemplateInstance sheet() {
        return new SheetPage(
                frames.at("/slots"),
                List.of(
                        group(
                                "Slots",
                                slots.all().stream()
                                        .map(slot -> Symbols.linear("Slot " + slot.name(), Codes.SLOT + slot.name()))),
                        group(
                                "Commands",
                                Stream.of(
                                        Symbols.linear("Cancel the scanned slot's run", Codes.CANCEL),
                                        Symbols.linear("Reprint the scanned slot's label", Codes.REPRINT),
                                        Symbols.linear("End order", Codes.END_ORDER),
                                        Symbols.linear("Sign out", Codes.SIGN_OUT),
                                        Symbols.linear(
                                                "Calibration: checks the keyboard layout", Keyboards.CALIBRATION))),
                        group(
                                "Recipes, for work without an order",
                                sites.recipes().names().stream()
                                        .filter(Symbols::fitsLinear)
                                        .map(name -> Symbols.linear(name, Codes.RECIPE + name))),
                        group(
                                "Open orders",
                                orders.latest(0, Pages.ROWS).stream()
                                        .filter(status -> status.state() == Orders.State.OPEN)
                                        .map(Orders.Status::order)
                                        .filter(order -> Symbols.fitsLinear(order.order()))
                                        .map(order -> Symbols.linear(order.part(), order.order()))),
                        group(
                                "Badges",
                                users.badges().stream().map(badge -> Symbols.linear(badge.name(), badge.code())))));
    }

    private static SheetPage.Group group(String title, Stream<Symbol> symbols) {
        return new SheetPage.Group(title, symbols.toList());
    }
}
