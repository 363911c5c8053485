package io.flashline.line;

import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.files.Digests;
import io.flashline.linux.LinuxPort;
import io.flashline.linux.UsbTwin;
import io.flashline.ui.Cell;
import io.flashline.ui.Listing;
import io.flashline.ui.SocketsFound;
import io.flashline.ui.TeachPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;

@LineOnly
@Path(TeachPages.PATH)
@Produces(Pages.HTML)
@RolesAllowed(Rights.ADMIN)
public class TeachPages {
    static final String PATH = "/slots/teach";

    private final Frames frames;
    private final Slots slots;
    private final Teaching teaching;

    TeachPages(Frames frames, Slots slots, Teaching teaching) {
        this.frames = frames;
        this.slots = slots;
        this.teaching = teaching;
    }

    @GET
    public TemplateInstance page() {
        return new TeachPage(
                frames.at("/slots"),
                teaching.obstacle().orElse(""),
                teaching.slot(frames.user()).orElse(""),
                teaching.nextName(),
                new Listing<Slot>()
                        .column("Slot", Slot::name)
                        .column("Port", slot -> slot.port().name().replace(" ", " and "))
                        .column(
                                "",
                                slot -> teaching.isTaught(slot.name())
                                        ? Cell.button("Remove", PATH + "/remove?slot=" + slot.name())
                                        : "fixed")
                        .grid(slots.all(), "This station has no slots yet, so it touches no disk."));
    }

    @POST
    public Response begin(@RestForm @DefaultValue("") String slot) {
        teaching.begin(slot, frames.user());
        return Pages.goTo(PATH);
    }

    /** It answers nothing while what the page has {@code seen} still holds, so that no button is redrawn under a finger. */
    @GET
    @Path("found")
    public Response found(@RestQuery @DefaultValue("") String seen) {
        String slot = teaching.slot(frames.user()).orElse(null);
        if (slot == null) {
            return afterTeaching();
        }
        List<SocketsFound.Card> cards =
                teaching.arrived(frames.user()).stream().map(TeachPages::shown).toList();
        String version = Digests.sha256(slot + cards);
        return version.equals(seen)
                ? Response.noContent().build()
                : Response.ok(new SocketsFound(slot, version, cards)).build();
    }

    @POST
    @Path("confirm")
    public Response confirm(@RestQuery @DefaultValue("") String stay, @RestForm boolean twin) {
        teaching.confirm(stay, twin, frames.user());
        return Pages.goTo(PATH);
    }

    @POST
    @Path("end")
    public Response end() {
        teaching.end();
        return afterTeaching();
    }

    @POST
    @Path("remove")
    public Response remove(@RestQuery @DefaultValue("") String slot) {
        teaching.forget(slot, frames.user());
        return Pages.goTo(PATH);
    }

    private static SocketsFound.Card shown(Teaching.Arrived card) {
        LinuxPort.Survey where = card.where();
        return new SocketsFound.Card(
                where.port().name(),
                String.format(Locale.ROOT, "%s, %,.0f MB", where.attachment().device(), where.bytes() / 1e6)
                        + (where.model().isEmpty() ? "" : ", " + where.model()),
                card.twin().map(UsbTwin::name).orElse(""),
                card.twin().filter(UsbTwin::certain).isPresent(),
                card.objection().orElse(""),
                Query.NONE.with("stay", card.stay()).at(PATH + "/confirm"));
    }

    /** The page's poll may get here just after Finish, and must not lead elsewhere. */
    private Response afterTeaching() {
        return Pages.goTo(slots.all().isEmpty() ? PATH : "/");
    }
}
