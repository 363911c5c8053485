package io.flashline.core.slots;

import io.flashline.core.setup.Sites;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.files.BadInput;
import io.flashline.run.Job;
import io.flashline.ui.Field;
import io.flashline.ui.QualifyPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import org.jboss.resteasy.reactive.RestForm;

@Path("/qualify")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class QualifyPages {
    private final Frames frames;
    private final StationSlots slots;
    private final Sites sites;

    QualifyPages(Frames frames, StationSlots slots, Sites sites) {
        this.frames = frames;
        this.slots = slots;
        this.sites = sites;
    }

    @GET
    public TemplateInstance page() {
        return new QualifyPage(
                frames.at("/slots"),
                slots.all().stream()
                        .map(slot -> new Field(slot.name(), slot.card().orElse("")))
                        .toList());
    }

    @POST
    public TemplateInstance start(
            @RestForm @DefaultValue("") String slot,
            @RestForm @DefaultValue("") String part,
            @RestForm @DefaultValue("") String serial) {
        BadInput.unless(!part.isBlank(), "Give the card's part number.");
        SlotControl chosen = slots.require(slot);
        chosen.tryDraft(
                sites.recipes().qualification(true),
                sites.catalog().require(part),
                new Job.Ticket(frames.user(), null, null, serial.isBlank() ? null : serial.strip()));
        return chosen.trial();
    }
}
