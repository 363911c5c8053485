package io.flashline.core.parts;

import io.flashline.core.access.Audit;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Frames;
import io.flashline.core.web.LargeBodies;
import io.flashline.core.web.Rights;
import io.flashline.recipe.Library;
import io.flashline.recipe.Versions;
import io.flashline.refusal.NotFound;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/files")
@Tag(name = "Parts and recipes")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.READ)
public class FileApi {
    private final Library library;
    private final Cabinet cabinet;
    private final Frames frames;

    FileApi(Setup setup, Cabinet cabinet, Frames frames) {
        this.library = new Library(setup.data());
        this.cabinet = cabinet;
        this.frames = frames;
    }

    @GET
    @Operation(summary = "The library's files, each with its SHA-256")
    public List<LibraryFile> listFiles() {
        return LibraryFile.all(library);
    }

    @GET
    @Path("{name}")
    @Operation(summary = "One file's size and SHA-256")
    public LibraryFile get(@RestPath @Schema(examples = "\"kiosk.img.zst\"") String name) {
        return described(require(name));
    }

    /** Images and licences can be secret, so the scope to read runs is not enough. */
    @GET
    @Path("{name}/content")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    @RolesAllowed(Rights.RECIPES)
    @Operation(summary = "The file itself")
    public File download(@RestPath @Schema(examples = "\"kiosk.img.zst\"") String name) {
        return library.path(require(name)).toFile();
    }

    @PUT
    @Path("{name}")
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @RolesAllowed(Rights.RECIPES)
    @Operation(summary = "Add a file of any size. Sending it twice changes nothing")
    @APIResponse(responseCode = "409", description = "The name has other content, or the disk has no room")
    public LibraryFile upload(
            @RestPath @Schema(examples = "\"kiosk.img.zst\"") String name,
            @RestQuery @Schema(description = "If given, the file is kept only if it has this SHA-256") @Nullable
                    String sha256,
            RoutingContext request,
            @Nullable InputStream body)
            throws IOException {
        boolean isNew = library.find(name).isEmpty();
        Library.Item item = library.add(name, LargeBodies.length(request), sha256, out -> {
            if (body != null) {
                body.transferTo(out);
            }
        });
        if (isNew) {
            audit("file added", item);
        }
        return described(item);
    }

    @DELETE
    @Path("{name}")
    @RolesAllowed(Rights.RECIPES)
    @Operation(summary = "Delete a file")
    @APIResponse(responseCode = "409", description = "A released recipe names it")
    public void delete(@RestPath @Schema(examples = "\"kiosk.img.zst\"") String name) throws IOException {
        Library.Item item = require(name);
        library.remove(item);
        audit("file deleted", item);
    }

    private void audit(String action, Library.Item item) {
        cabinet.file(Audit.of(
                frames.user(), action, item.name() + ", " + item.bytes() + " bytes, SHA-256 " + item.sha256()));
    }

    private LibraryFile described(Library.Item item) {
        return LibraryFile.of(item, library.survey(item, true), new Versions(library.data()).all());
    }

    private Library.Item require(String name) {
        return library.find(name).orElseThrow(NotFound.of("file " + name + " in the library"));
    }
}
