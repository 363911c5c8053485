package io.flashline.core.parts;

import static java.util.Objects.requireNonNullElse;

import io.flashline.catalog.Part;
import io.flashline.core.quality.StepTimes;
import io.flashline.core.setup.Setup;
import io.flashline.core.setup.Sites;
import io.flashline.core.slots.StationSlots;
import io.flashline.core.slots.Trial;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.recipe.Library;
import io.flashline.refusal.Conflict;
import io.flashline.steps.Steps;
import io.flashline.ui.DraftCheck;
import io.flashline.ui.DraftPage;
import io.flashline.ui.Field;
import io.flashline.ui.Reply;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** The editor. What is tried or released is the text that the page shows, whoever saved the draft last. */
@Path("/")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class DraftPages {
    private final Frames frames;
    private final RecipeEditing editing;
    private final StationSlots slots;
    private final Library library;
    private final Sites sites;
    private final StepTimes times;

    DraftPages(Frames frames, RecipeEditing editing, StationSlots slots, Setup setup, Sites sites, StepTimes times) {
        this.sites = sites;
        this.times = times;
        this.frames = frames;
        this.editing = editing;
        this.slots = slots;
        this.library = new Library(setup.data());
    }

    @POST
    @Path("recipes/{from}/copy")
    public Response copy(@RestPath String from, @RestForm @DefaultValue("") String name) throws IOException {
        String copy = editing.drafts().requireName(name);
        if (editing.drafts().text(copy).isPresent()) {
            throw new Conflict("There is a draft called " + copy + " already. Edit that, or choose another name.");
        }
        Conflict.unless(
                copy.equalsIgnoreCase(from) || editing.textNow(copy).isEmpty(),
                "There is a recipe called " + copy + " already. Edit that, or choose another name.");
        editing.save(copy, editing.requireText(from));
        return Pages.goTo(Query.path("/drafts", copy));
    }

    @POST
    @Path("recipes/{name}/versions/{version}/withdraw")
    public Response withdraw(@RestPath String name, @RestPath int version) throws IOException {
        editing.withdraw(name, version, frames.user());
        return Pages.goTo(editing.textNow(name).isEmpty() ? "/recipes" : Query.path("/recipes", name));
    }

    /** Where there is no draft yet, it opens the recipe as it runs. */
    @GET
    @Path("drafts/{name}")
    public TemplateInstance page(@RestPath String name) {
        String spelt = editing.drafts().requireName(name);
        Draft draft = editing.examine(spelt, editing.drafts().text(spelt).orElseGet(() -> editing.requireText(spelt)));
        return new DraftPage(
                frames.at("/recipes"),
                spelt,
                draft.text(),
                shown(draft).render(),
                slots.all().stream()
                        .map(slot -> new Field(slot.name(), slot.card().orElse("")))
                        .toList(),
                library.items().stream().map(Library.Item::name).toList());
    }

    @POST
    @Path("drafts/{name}")
    public TemplateInstance save(@RestPath String name, @RestForm @DefaultValue("") String text) throws IOException {
        return shown(editing.save(name, text));
    }

    @POST
    @Path("drafts/{name}/discard")
    public Response discard(@RestPath String name) throws IOException {
        editing.drafts().discard(name);
        return Pages.goTo("/recipes");
    }

    @POST
    @Path("drafts/{name}/try")
    public TemplateInstance tryOnSlot(
            @RestPath String name,
            @RestForm @DefaultValue("") String text,
            @RestForm @DefaultValue("") String slot,
            @RestForm @DefaultValue("") String part,
            @RestForm @DefaultValue("") String serial)
            throws IOException {
        Draft draft = editing.save(name, text);
        BadInput.unless(!part.isBlank(), "Give the card's part number.");
        editing.tryOn(
                slots.require(slot),
                draft.name(),
                text,
                new Trial(slot, part, serial.isBlank() ? null : serial.strip()),
                frames.user());
        return slots.require(slot).trial();
    }

    @POST
    @Path("drafts/{name}/time")
    public TemplateInstance time(
            @RestPath String name, @RestForm @DefaultValue("") String text, @RestForm @DefaultValue("") String number) {
        Part part = sites.catalog().require(number);
        return new Reply(
                true,
                RecipeTime.of(
                        editing.drafts().trial(name, text),
                        part,
                        times.of(part.partNumber()),
                        Math.max(1, slots.all().size())));
    }

    /** Open to all, since an editor has no token and it tells nothing of the site. */
    @GET
    @Path("recipe.schema.json")
    @Produces(MediaType.APPLICATION_JSON)
    @PermitAll
    public String schema() {
        return Json.write(Steps.schema());
    }

    @GET
    @Path("trial")
    public TemplateInstance trial(@RestQuery @DefaultValue("") String slot) {
        return slots.require(slot).trial();
    }

    @POST
    @Path("drafts/{name}/release")
    public Response release(
            @RestPath String name, @RestForm @DefaultValue("") String text, @RestForm @DefaultValue("") String note)
            throws IOException {
        return Pages.goTo(Query.path(
                "/recipes", editing.release(name, text, note, frames.user()).name()));
    }

    private DraftCheck shown(Draft draft) {
        return new DraftCheck(
                requireNonNullElse(draft.problem(), ""),
                requireNonNullElse(draft.line(), 0),
                editing.textNow(draft.name()).isEmpty(),
                draft.difference(),
                requireNonNullElse(draft.remarks(), List.of()));
    }
}
