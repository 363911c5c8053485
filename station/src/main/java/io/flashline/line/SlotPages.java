package io.flashline.line;

import io.flashline.core.language.LinePhrase;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.files.Names;
import io.flashline.ui.Cell;
import io.flashline.ui.Link;
import io.flashline.ui.ListPage;
import io.flashline.ui.Listing;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;

@LineOnly
@Path("/slots")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class SlotPages {
    private static final Link SHEET = new Link("Barcode sheet", "/slots/sheet");

    private static final Link QUALIFY = new Link("Qualify a card", "/qualify");

    private static final Link CLOCK = new Link("Clock", "/clock");
    private static final Link FIXTURE = new Link("Fixture", "/slots/fixture");

    private final SecurityIdentity identity;
    private final Frames frames;
    private final Slots slots;

    SlotPages(Frames frames, Slots slots, SecurityIdentity identity) {
        this.identity = identity;
        this.frames = frames;
        this.slots = slots;
    }

    @GET
    public TemplateInstance page() {
        return new ListPage(
                frames.at("/slots"),
                "Slots",
                "Only these ports are ever written to.",
                identity.hasRole(Rights.ADMIN)
                        ? List.of(new Link("Teach the slots", TeachPages.PATH), SHEET, QUALIFY, FIXTURE, CLOCK)
                        : List.of(SHEET, QUALIFY, FIXTURE, CLOCK),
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
                                slot -> slot.card().map(Slot.Card::describe).orElse(""))
                        .column("Reason", slot -> slot.outOfService().orElse(""))
                        .column(
                                "",
                                slot -> slot.phase() == SlotPhase.RUNNING
                                        ? Cell.button("Cancel the run", "/slots/" + slot.name() + "/cancel")
                                        : Cell.button(
                                                slot.outOfService().isPresent()
                                                        ? "Put back in service"
                                                        : "Take out of service",
                                                "/slots/" + slot.name() + "/service?in="
                                                        + slot.outOfService().isPresent()))
                        .grid(slots.all(), "This station has no slots yet. An admin can teach them."),
                List.of());
    }

    @POST
    @Path("{slot}/service")
    public Response service(String slot, @RestQuery boolean in) {
        slots.takeOut(slots.require(slot), in ? null : LinePhrase.TAKEN_OUT.with(frames.user()), frames.user());
        return Pages.goTo("/slots");
    }

    @POST
    @Path("{slot}/cancel")
    public Response cancel(String slot) {
        slots.cancel(slots.require(slot), frames.user());
        return Pages.goTo("/slots");
    }
}
