package io.flashline.line;

import io.flashline.barcode.Barcodes;
import io.flashline.barcode.Keyboards;
import io.flashline.core.access.Door;
import io.flashline.core.access.Presence;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.setup.Setup;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.files.BadInput;
import io.flashline.ui.LinePage;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.sse.SseEventSink;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestForm;

@LineOnly
@Path("/")
@Produces(Pages.HTML)
@PermitAll
public class LinePages {
    private final Frames frames;
    private final Setup setup;
    private final Door door;
    private final Desk desk;
    private final Slots slots;
    private final Screen screen;
    private final SecurityIdentity identity;

    LinePages(Frames frames, Setup setup, Door door, Desk desk, Slots slots, Screen screen, SecurityIdentity identity) {
        this.frames = frames;
        this.setup = setup;
        this.door = door;
        this.desk = desk;
        this.slots = slots;
        this.screen = screen;
        this.identity = identity;
    }

    @GET
    public Response page() {

        if (slots.all().isEmpty() && (!isSignedIn() || identity.hasRole(Rights.ADMIN))) {
            return Pages.seeOther(TeachPages.PATH);
        }
        return Response.ok(new LinePage(
                        frames.at("/"),
                        slots.all().stream().map(Slot::name).toList(),
                        setup.settings().scanner().keyPositions()))
                .build();
    }

    @POST
    @Path("line/scan")
    public Response scan(@RestForm @DefaultValue("") String text, RoutingContext request) {
        String code = Barcodes.bare(text);
        if (code.equals(Codes.SIGN_OUT)) {
            door.signOut(request);
            return Pages.goTo("/");
        }
        Optional<Presence> owner = door.badge(code, isSignedIn(), request);
        if (owner.isPresent()) {
            desk.takeOver(owner.get());
            return Pages.goTo("/");
        }
        if (!isSignedIn()) {
            throw new BadInput(Keyboards.fault(code, meant -> door.isBadge(meant) || Codes.isOne(meant))
                    .orElse(LinePhrase.NO_BADGE));
        }
        return Response.ok(frames.reply(true, desk.scan(text, door.presence(frames.user(), request))))
                .build();
    }

    @GET
    @Path("line/events")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @RolesAllowed(Rights.OPERATOR)
    public void events(@Context SseEventSink browser, RoutingContext request) {
        screen.follow(browser, door.presence(frames.user(), request), frames.language());
    }

    private boolean isSignedIn() {
        return identity.hasRole(Rights.OPERATOR);
    }
}
