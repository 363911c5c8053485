package io.flashline.core.revisions;

import static java.util.Objects.requireNonNullElse;

import io.flashline.catalog.FormFactor;
import io.flashline.catalog.Measurement;
import io.flashline.core.setup.Sites;
import io.flashline.core.slots.StationSlots;
import io.flashline.core.web.Body;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Rights;
import io.flashline.learn.Learner;
import io.flashline.learn.Meaning;
import io.flashline.refusal.Conflict;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Parts and recipes")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.RECIPES)
public class LearnApi {
    private final Learning learning;
    private final StationSlots slots;
    private final Sites sites;
    private final Frames frames;

    @Schema(examples = "{\"slots\": [\"1\"]}")
    public record LearnRequest(
            List<String> slots,
            @Nullable String family,
            @Nullable BigDecimal capacityGb,
            @Nullable FormFactor formFactor,
            @Nullable String smartLayout,

            @Schema(description = "Each as ID=MEANING, such as 231=life-left") @Nullable
            List<String> attributes,

            @Schema(description = "The hash of an earlier answer, to save that file") @Nullable
            String save) {}

    /** {@code known} says that the catalog has these cards already, so there is nothing to save. */
    public record Learned(
            String text, String hash, boolean saved, boolean known, List<Measurement> readings, List<String> notes) {}

    LearnApi(Learning learning, StationSlots slots, Sites sites, Frames frames) {
        this.learning = learning;
        this.slots = slots;
        this.sites = sites;
        this.frames = frames;
    }

    @POST
    @Path("parts/{number}/learn")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Makes a catalog file from the good cards in some slots. It writes to no card")
    @APIResponse(responseCode = "409", description = "A slot is empty or busy, or the file is not the one to save")
    public Learned learnPart(@RestPath String number, @Nullable LearnRequest body) throws IOException {
        LearnRequest given = Body.required(body);
        Learning.Result result = learning.learn(
                new Learner.Request(
                        number,
                        given.family,
                        given.capacityGb,
                        given.formFactor,
                        given.smartLayout,
                        Meaning.byAttribute(requireNonNullElse(given.attributes, List.of()))),
                given.slots.stream()
                        .distinct()
                        .map(slot -> slots.require(slot).sample(sites.catalog()))
                        .toList(),
                given.save,
                frames.user());
        if (given.save != null && !result.saved() && !result.part().addsNothing()) {
            throw new Conflict("Nothing was saved: the cards or the fields have changed since that answer.");
        }
        return new Learned(
                result.part().file().text(),
                result.hash(),
                result.saved(),
                result.part().addsNothing(),
                result.part().readings(),
                result.part().notes());
    }
}
