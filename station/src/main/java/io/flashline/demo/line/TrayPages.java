package io.flashline.demo.line;

import io.flashline.core.access.Door;
import io.flashline.core.access.Presence;
import io.flashline.core.label.Symbols;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.demo.DemoCard;
import io.flashline.demo.Showroom;
import io.flashline.demo.Tray;
import io.flashline.line.Codes;
import io.flashline.line.Desk;
import io.flashline.line.LineOnly;
import io.flashline.ui.Field;
import io.flashline.ui.Link;
import io.flashline.ui.Symbol;
import io.flashline.ui.TrayView;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;

@LineOnly
@Path("/demo")
@Produces(Pages.HTML)
@RolesAllowed(Rights.OPERATOR)
public class TrayPages {
    private final Tray tray;
    private final Desk desk;
    private final Frames frames;

    private final Door door;

    TrayPages(Tray tray, Desk desk, Frames frames, Door door) {
        this.tray = tray;
        this.desk = desk;
        this.frames = frames;
        this.door = door;
    }

    @GET
    @Path("tray")
    public TemplateInstance tray() {
        List<Symbol> codes = Stream.concat(
                        Stream.of(
                                Symbols.linear("Order", Showroom.ORDER),
                                Symbols.linear("Order that starts on insertion", Showroom.AUTOMATIC_ORDER),
                                Symbols.linear("End order", Codes.END_ORDER),
                                Symbols.linear("Part number", DemoCard.CFAST.part()),
                                Symbols.linear("Cancel", Codes.CANCEL)),
                        Stream.of("production", "full", "returned-unit")
                                .map(name -> Symbols.linear("Recipe " + name, Codes.RECIPE + name)))
                .toList();
        return new TrayView(
                cards(true),
                cards(false),
                tray.slots().stream()
                        .map(slot -> new Field(slot, Codes.SLOT + slot))
                        .toList(),
                codes);
    }

    @POST
    @Path("cards/{sample}")
    public TemplateInstance insert(DemoCard sample, @RestForm boolean scan, RoutingContext request) {
        String slot = tray.insertAnywhere(sample);
        return scan && !desk.startsOnInsertion()
                ? scanLabel(slot, request)
                : frames.reply(true, LinePhrase.DEMO_IN.with(slot));
    }

    @POST
    @Path("slots/{slot}/scan")
    public TemplateInstance scanLabel(String slot, RoutingContext request) {
        String label = tray.label(slot);
        Presence who = door.presence(frames.user(), request);
        desk.scan(Codes.SLOT + slot, who);
        return frames.reply(true, desk.scan(label, who));
    }

    @POST
    @Path("slots/{slot}/pull")
    public TemplateInstance pull(String slot) {
        tray.pull(slot);
        return frames.reply(true, LinePhrase.DEMO_OUT.with(slot));
    }

    private static List<Link> cards(boolean good) {
        return Stream.of(DemoCard.values())
                .filter(sample -> sample.isGood() == good)
                .map(sample -> new Link(sample.caption(), "/demo/cards/" + sample))
                .toList();
    }
}
