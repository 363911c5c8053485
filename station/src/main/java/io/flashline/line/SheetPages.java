package io.flashline.line;

import io.flashline.barcode.Keyboards;
import io.flashline.core.access.Users;
import io.flashline.core.label.Symbols;
import io.flashline.core.orders.Orders;
import io.flashline.core.setup.Sites;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.ui.SheetPage;
import io.flashline.ui.Symbol;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.stream.Stream;

/** The sheet of barcodes that a station is run with. */
@LineOnly
@Path("/slots")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class SheetPages {
    private final Frames frames;
    private final Slots slots;
    private final Users users;
    private final Sites sites;
    private final Orders orders;

    SheetPages(Frames frames, Slots slots, Users users, Sites sites, Orders orders) {
        this.frames = frames;
        this.slots = slots;
        this.users = users;
        this.sites = sites;
        this.orders = orders;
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
                                        .map(name -> Symbols.linear(name, Codes.RECIPE + name))),
                        group(
                                "Open orders",
                                orders.latest(0, Pages.ROWS).stream()
                                        .filter(status -> status.state() == Orders.State.OPEN)
                                        .map(Orders.Status::order)
                                        .map(order -> Symbols.linear(order.part(), order.order()))),
                        group(
                                "Badges",
                                users.badges().stream().map(badge -> Symbols.linear(badge.name(), badge.code())))));
    }

    private static SheetPage.Group group(String title, Stream<Symbol> symbols) {
        return new SheetPage.Group(title, symbols.toList());
    }
}
