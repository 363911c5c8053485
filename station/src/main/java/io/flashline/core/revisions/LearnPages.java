package io.flashline.core.revisions;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.FormFactor;
import io.flashline.catalog.Layout;
import io.flashline.catalog.Measurement;
import io.flashline.core.setup.Sites;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.slots.StationSlots;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.files.Names;
import io.flashline.health.Health;
import io.flashline.learn.Captures;
import io.flashline.learn.LearnedPart;
import io.flashline.learn.Learner;
import io.flashline.learn.Meaning;
import io.flashline.learn.Sample;
import io.flashline.ui.LearnPage;
import io.flashline.ui.LearnPreview;
import io.flashline.ui.Listing;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

@Path("/learn")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class LearnPages {
    private final Frames frames;
    private final Sites sites;
    private final StationSlots slots;
    private final Learning learning;

    LearnPages(Frames frames, Sites sites, StationSlots slots, Learning learning) {
        this.frames = frames;
        this.sites = sites;
        this.slots = slots;
        this.learning = learning;
    }

    @GET
    public TemplateInstance page() {
        return new LearnPage(
                frames.at("/parts"),
                slots.all().stream()
                        .filter(slot -> slot.phase() == SlotPhase.READY || slot.phase() == SlotPhase.DONE)
                        .map(slot -> new LearnPage.Card(slot.name(), slot.card().orElse("a card")))
                        .toList(),
                sites.catalog().familyIds(),
                sites.catalog().layoutIds(),
                Stream.of(FormFactor.values())
                        .filter(form -> form != FormFactor.ANY)
                        .map(Names::of)
                        .toList());
    }

    /** The cards are read again to save, and only the file that was shown is saved. */
    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response learn(@BeanParam LearnForm form, RoutingContext exchange) throws IOException {
        try {
            return previewOrSave(form);
        } catch (RuntimeException refused) {
            // The lists of meanings are part of the last preview. The refusal replaces only the rest of it.
            if (form.hasMeanings()) {
                exchange.response().putHeader("HX-Retarget", "#learned");
            }
            throw refused;
        }
    }

    private Response previewOrSave(LearnForm form) throws IOException {
        Learner.Request request = form.request();
        Catalog catalog = sites.catalog();
        List<Sample> samples = new ArrayList<>();
        form.slots().forEach(slot -> samples.add(slots.require(slot).sample(catalog)));
        samples.addAll(Captures.read(form.uploads(), catalog));
        Learning.Result result = learning.learn(request, samples, form.save, frames.user());
        return result.saved()
                ? Pages.goTo(RevisionPages.address("part", result.part().partNumber()))
                : Response.ok(preview(result.part(), request.meanings(), result.hash(), form.save != null))
                        .build();
    }

    private static LearnPreview preview(
            LearnedPart learned, Map<Integer, Meaning> chosen, String hash, boolean changed) {
        return new LearnPreview(
                learned.partNumber(),
                changed,
                learned.addsNothing(),
                learned.notes(),
                learned.file().text(),
                hash,
                new Listing<Measurement>()
                        .column("Reading", Measurement::name)
                        .column("First sample", Measurement::amount)
                        .column("Source", Measurement::source)
                        .grid(learned.readings(), "The card gives no health that the station can read."),
                learned.openAttributes().stream()
                        .map(each -> attribute(each, chosen))
                        .toList());
    }

    private static LearnPreview.Attribute attribute(Health.Attribute attribute, Map<Integer, Meaning> chosen) {
        return new LearnPreview.Attribute(
                attribute.id(),
                attribute.value(),
                attribute.raw(),
                chosen.containsKey(attribute.id()) || attribute.name().equals(Layout.unnamed(attribute.id()))
                        ? ""
                        : attribute.name(),
                Stream.of(Meaning.values())
                        .map(meaning -> new LearnPreview.Option(
                                attribute.id() + "=" + Names.of(meaning),
                                meaning.caption(),
                                meaning == chosen.get(attribute.id())))
                        .toList());
    }
}
