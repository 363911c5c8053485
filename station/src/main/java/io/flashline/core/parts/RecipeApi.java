package io.flashline.core.parts;

import io.flashline.core.setup.Sites;
import io.flashline.core.web.Rights;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1")
@Tag(name = "Parts and recipes")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Rights.READ, Rights.OPERATOR})
public class RecipeApi {
    private final Sites sites;

    RecipeApi(Sites sites) {
        this.sites = sites;
    }

    @GET
    @Path("recipes")
    @Operation(summary = "The recipes as they are now")
    public List<RecipeStatus> listRecipes() {
        return RecipeStatus.all(sites.site());
    }

    @GET
    @Path("recipes/{name}")
    @Operation(summary = "One recipe")
    public RecipeStatus get(@RestPath @Schema(examples = "\"production\"") String name) {
        return RecipeStatus.named(sites.site(), name);
    }
}
