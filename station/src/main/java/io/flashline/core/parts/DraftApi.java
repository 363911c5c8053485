package io.flashline.core.parts;

import io.flashline.core.slots.StationSlots;
import io.flashline.core.slots.Trial;
import io.flashline.core.web.Body;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Rights;
import io.flashline.recipe.Release;
import io.flashline.refusal.Conflict;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Parts and recipes")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.RECIPES)
public class DraftApi {
    private final RecipeEditing editing;
    private final StationSlots slots;
    private final Frames frames;
    private final SecurityIdentity identity;

    @Schema(examples = "{\"text\": \"- identify\\n- validate\\n- health\\n\"}")
    public record DraftText(String text) {}

    public record ReleaseRequest(
            @Schema(description = "The draft's, so that nobody else's later edit is released")
            String hash,

            @Nullable String note) {}

    /** An order pins it by its {@code id}. {@code files} has the SHA-256 of each file of the library that it uses. */
    public record ReleasedVersion(
            String id,
            int version,
            String text,
            String hash,
            String releasedBy,
            Instant releasedAt,
            String note,
            Map<String, String> files,
            boolean withdrawn) {}

    DraftApi(RecipeEditing editing, StationSlots slots, Frames frames, SecurityIdentity identity) {
        this.editing = editing;
        this.slots = slots;
        this.frames = frames;
        this.identity = identity;
    }

    @GET
    @Path("drafts")
    @RolesAllowed({Rights.READ, Rights.RECIPES})
    @Operation(summary = "The recipes that are being edited")
    public List<Draft> listDrafts() {
        return editing.drafts().names().stream().map(editing::require).toList();
    }

    @GET
    @Path("drafts/{name}")
    @RolesAllowed({Rights.READ, Rights.RECIPES})
    @Operation(summary = "One draft")
    public Draft get(@RestPath String name) {
        return editing.require(name);
    }

    @PUT
    @Path("drafts/{name}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Saves a draft, mistakes and all, and says where the first one is")
    @APIResponse(responseCode = "409", description = "A file in the data folder has this name")
    public Draft save(@RestPath String name, @Nullable DraftText body) throws IOException {
        return editing.save(name, Body.required(body).text);
    }

    @DELETE
    @Path("drafts/{name}")
    @Operation(summary = "Discards a draft")
    public void discard(@RestPath String name) throws IOException {
        editing.drafts().discard(editing.require(name).name());
    }

    @POST
    @Path("drafts/{name}/try")
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(202)
    @Operation(
            summary = "Runs a draft on the card in a slot, which makes no unit",
            description = "It needs the scope slots too. Follow it at /slots/{slot}.")
    @APIResponse(
            responseCode = "409",
            description = "The slot is empty, busy or out of service, or its card has passed")
    public void tryDraft(@RestPath String name, @Nullable Trial body) {
        if (!identity.hasRole(Rights.SLOTS)) {
            throw new ForbiddenException();
        }
        Draft draft = editing.require(name);
        Trial trial = Body.required(body);
        editing.tryOn(slots.require(trial.slot()), draft.name(), draft.text(), trial, frames.user());
    }

    @POST
    @Path("drafts/{name}/release")
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @Operation(summary = "Makes a draft the recipe's next version")
    @APIResponse(responseCode = "409", description = "The draft has another hash by now, or is the current version")
    public ReleasedVersion release(@RestPath String name, @Nullable ReleaseRequest body) throws IOException {
        ReleaseRequest request = Body.required(body);
        Draft draft = editing.require(name);
        if (!draft.hash().equalsIgnoreCase(request.hash)) {
            throw new Conflict("The draft has changed: its hash is " + draft.hash() + " now.");
        }
        return described(editing.release(draft.name(), draft.text(), request.note, frames.user()));
    }

    @GET
    @Path("recipes/{name}/versions")
    @RolesAllowed({Rights.READ, Rights.RECIPES, Rights.OPERATOR})
    @Operation(summary = "A recipe's released versions, the newest first")
    public List<ReleasedVersion> listVersions(@RestPath String name) {
        List<Release> versions = editing.versions().of(name);
        if (versions.isEmpty()) {
            editing.requireText(name);
        }
        return versions.stream().map(this::described).toList();
    }

    @DELETE
    @Path("recipes/{name}/versions/{version}")
    @Operation(summary = "Withdraws a version, so that it runs no more and its files can be deleted")
    @APIResponse(responseCode = "409", description = "An open order or the station's configuration needs it")
    public void withdrawVersion(@RestPath String name, @RestPath int version) throws IOException {
        editing.withdraw(name, version, frames.user());
    }

    private ReleasedVersion described(Release release) {
        return new ReleasedVersion(
                release.id(),
                release.version(),
                release.text(),
                release.hash(),
                release.releasedBy(),
                release.releasedAt(),
                release.note(),
                release.files(),
                editing.versions().isWithdrawn(release.id()));
    }
}
