package io.flashline.parts;

import io.flashline.access.Audit;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Part;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.setup.Sites;
import io.flashline.store.Cabinet;
import io.flashline.ui.Cell;
import io.flashline.ui.Listing;
import io.flashline.ui.PartsPage;
import io.flashline.ui.Preview;
import io.flashline.web.Csv;
import io.flashline.web.Forms;
import io.flashline.web.Frames;
import io.flashline.web.Pages;
import io.flashline.web.Rights;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

@Path("/")
@Produces(Pages.HTML)
@RolesAllowed(Rights.OPERATOR)
public class PartPages {
    private final Frames frames;
    private final Sites sites;
    private final Cabinet cabinet;

    PartPages(Frames frames, Sites sites, Cabinet cabinet) {
        this.frames = frames;
        this.sites = sites;
        this.cabinet = cabinet;
    }

    @GET
    @Path("parts")
    public TemplateInstance parts(@RestQuery @DefaultValue("") String find) {
        List<Part> found = matching(find).limit(Pages.ROWS + 1).toList();
        return new PartsPage(
                frames.at("/parts"),
                find,
                found.size() > Pages.ROWS,
                listing().grid(found.stream().limit(Pages.ROWS).toList(), "No part number has this in it."));
    }

    @GET
    @Path("parts.csv")
    public Response csv() {
        return Csv.of("parts", listing(), matching(""));
    }

    @POST
    @Path("parts/import")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @RolesAllowed(Rights.SUPERVISOR)
    public synchronized Response importTable(@RestForm @Nullable FileUpload file, @RestForm boolean confirm)
            throws IOException {
        Upload table = Forms.upload(file);
        CatalogFolder.requireImportable(table);
        java.nio.file.Path folder = sites.site().data().catalog();
        List<Part> parts = Catalog.preview(folder, table);
        if (!confirm) {
            Catalog now = sites.catalog();
            Listing<Part> listing = listing()
                    .column(
                            "Import",
                            part -> now.find(part.partNumber())
                                    .map(old -> old.equals(part)
                                            ? Cell.of("unchanged")
                                            : Cell.of("changed").toned("error"))
                                    .orElse(Cell.of("new")));
            return Response.ok(new Preview(
                            parts.size(),
                            listing.grid(parts.stream().limit(Pages.ROWS).toList(), "The file has no parts.")))
                    .build();
        }
        cabinet.file(Audit.of(
                frames.user(),
                "parts",
                parts.size() + " imported from "
                        + new CatalogFolder(folder).add(table).getFileName()));
        return Pages.goTo("/parts");
    }

    private static Listing<Part> listing() {
        return new Listing<Part>()
                .column("Part", Part::partNumber)
                .column("Family", Part::family)
                .column("Capacity GB", part -> part.capacityGb().toPlainString())
                .column("Sectors", part -> part.traits().sectors())
                .column("Form factor", part -> Names.of(part.formFactor()))
                .column("Flash", part -> part.traits().flash())
                .column("Rated cycles", part -> part.traits().ratedCycles())
                .column("Rated TBW", part -> part.traits().ratedTbw())
                .column("Read MBps", part -> part.traits().readMbps())
                .column("Write MBps", part -> part.traits().writeMbps())
                .column("Model", part -> String.join(" | ", part.models()));
    }

    private Stream<Part> matching(String text) {
        Catalog catalog = sites.catalog();
        String wanted = text.strip().toUpperCase(Locale.ROOT);
        return Stream.concat(
                        catalog.find(wanted).map(Part::partNumber).stream(),
                        catalog.numbers().stream().filter(number -> number.contains(wanted)))
                .distinct()
                .map(catalog::require);
    }
}
