package io.flashline.parts;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import io.flashline.setup.Sites;
import io.flashline.web.Rights;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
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
public class PartApi {
    private final Sites sites;

    PartApi(Sites sites) {
        this.sites = sites;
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
                .orElseThrow(() -> new NotFoundException(sites.catalog().describeUnknown(number)));
    }
}
