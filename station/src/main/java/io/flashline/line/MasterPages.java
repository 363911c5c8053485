package io.flashline.line;

import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.run.Dial;
import io.flashline.ui.Cell;
import io.flashline.ui.Grid;
import io.flashline.ui.Listing;
import io.flashline.ui.MastersPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestForm;

@LineOnly
@Path("/library/masters")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class MasterPages {
    private static final String PAGE = "/library/masters";

    private final Frames frames;
    private final Slots slots;
    private final Masters masters;

    MasterPages(Frames frames, Slots slots, Masters masters) {
        this.frames = frames;
        this.slots = slots;
        this.masters = masters;
    }

    @GET
    public TemplateInstance page() {
        return new MastersPage(
                frames.at("/recipes"),
                grid(),
                slots.all().stream().filter(Slots::isForMasters).map(Slot::name).toList());
    }

    @POST
    @Path("{slot}/set-aside")
    public Response setAside(String slot) {
        masters.setAside(slots.require(slot), frames.user());
        return Pages.goTo(PAGE);
    }

    @POST
    @Path("{slot}/give-back")
    public Response giveBack(String slot) {
        masters.giveBack(slots.require(slot), frames.user());
        return Pages.goTo(PAGE);
    }

    @POST
    public Response read(@RestForm @DefaultValue("") String slot, @RestForm @DefaultValue("") String name) {
        masters.read(slots.require(slot), name.strip(), frames.user());
        return Pages.goTo(PAGE);
    }

    @POST
    @Path("{slot}/cancel")
    public Response cancel(String slot) {
        masters.cancel(slots.require(slot), frames.user());
        return Pages.goTo(PAGE);
    }

    private Grid grid() {
        return new Listing<Slot>()
                .column("Slot", Slot::name)
                .column(
                        "Card",
                        slot -> slot.card()
                                .map(Slot.Card::describe)
                                .orElse(slot.port().look().isPresent() ? "A card" : ""))
                .column("State", this::state)
                .column("", this::button)
                .grid(slots.all(), "No slots are configured.");
    }

    private Cell state(Slot slot) {
        if (!Slots.isForMasters(slot)) {
            return Cell.of(slot.outOfService().isPresent() ? "Out of service" : "In use by the line");
        }
        return masters.latest(slot)
                .map(MasterPages::progress)
                .orElse(Cell.of("Set aside").toned("checked"));
    }

    private static Cell progress(MasterRead read) {
        Dial.Reading now = read.dial().read();
        return read.end()
                .map(end -> Cell.of(end.message()).toned(end.kept() ? "checked" : "error"))
                .orElse(Cell.of(now.describe()).barred(now.fraction()));
    }

    private Cell button(Slot slot) {
        String path = PAGE + "/" + slot.name();
        if (masters.isReading(slot)) {
            return Cell.button("Cancel", path + "/cancel");
        }
        if (Slots.isForMasters(slot)) {
            return Cell.button("Give back to the line", path + "/give-back");
        }
        return slot.outOfService().isPresent() ? Cell.of("") : Cell.button("Set aside", path + "/set-aside");
    }
}
