package io.flashline.core.parts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Part;
import io.flashline.core.setup.Sites;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Body;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Previews;
import io.flashline.core.web.Rights;
import io.flashline.files.Choices;
import io.flashline.files.Default;
import io.flashline.files.Upload;
import io.flashline.refusal.NotFound;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Parts and recipes")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Rights.READ, Rights.OPERATOR})
public class PartApi {
    private final Sites sites;
    private final Cabinet cabinet;
    private final Frames frames;

    /** A catalog file or a part table. The ending of {@code name} says which. */
    public record PartFile(
            @Schema(examples = "\"acme.yaml\"") String name,
            String text,
            @Default("false") boolean confirm) {}

    PartApi(Sites sites, Cabinet cabinet, Frames frames) {
        this.sites = sites;
        this.cabinet = cabinet;
        this.frames = frames;
    }

    @GET
    @Path("parts")
    @Operation(summary = "Every part number, but for customers' own codes")
    public List<Part> listParts() {
        Catalog catalog = sites.catalog();
        return catalog.numbers().stream().map(catalog::require).toList();
    }

    @GET
    @Path("parts/{number}")
    @Operation(summary = "What the catalog knows of a part number")
    public Part get(@RestPath @Schema(examples = "\"BE08TLJF5-3N000-D\"") String number) {
        return sites.catalog()
                .find(number)
                .orElseThrow(() -> new NotFound(sites.catalog().describeUnknown(number)));
    }

    @POST
    @Path("parts")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Rights.RECIPES)
    @Operation(
            summary = "Reads a catalog file or a part table, and with confirm adds it to the catalog",
            description = "The answer is its parts as they were read. They replace those of the same numbers.")
    public List<Part> importParts(@Nullable PartFile body) throws IOException {
        PartFile given = Body.required(body);
        CatalogFolder catalog = new CatalogFolder(sites.site().data().catalog());
        Upload file = new Upload(given.name, given.text.getBytes(UTF_8), catalog.folder());
        synchronized (Previews.ONE_AT_A_TIME) {
            PartImport parts = new PartImport(catalog, file, Choices.NONE);
            return given.confirm ? parts.add(cabinet, frames.user()) : parts.preview();
        }
    }
}
