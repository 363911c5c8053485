package io.flashline.core.parts;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Part;
import io.flashline.core.setup.Sites;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Csv;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Previews;
import io.flashline.core.web.Rights;
import io.flashline.core.web.TableForm;
import io.flashline.files.Names;
import io.flashline.ui.Cell;
import io.flashline.ui.Grid;
import io.flashline.ui.Listing;
import io.flashline.ui.PartsPage;
import io.flashline.ui.Preview;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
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
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;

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
    public Response importTable(@BeanParam TableForm form) throws IOException {
        synchronized (Previews.ONE_AT_A_TIME) {
            PartImport file =
                    new PartImport(new CatalogFolder(sites.site().data().catalog()), form.upload(), form.choices());
            Optional<Previews> previews = file.table().map(Previews::new);
            Previews.Attempt attempt = () -> {
                if (form.confirm) {
                    file.add(cabinet, frames.user());
                    return Pages.goTo("/parts");
                }
                List<Part> parts = file.preview();
                Grid changes = changes(parts);
                return previews.isPresent()
                        ? previews.get().of(parts.size(), changes)
                        : Response.ok(new Preview(parts.size(), changes, null, List.of(), List.of(), List.of()))
                                .build();
            };
            return previews.isPresent() ? previews.get().orRefusal(attempt) : attempt.run();
        }
    }

    private Grid changes(List<Part> parts) {
        Catalog now = sites.catalog();
        return listing()
                .column("Firmware", part -> String.join(" | ", part.traits().firmware()))
                .column("Maker", part -> part.traits().maker())
                .column(
                        "Import",
                        part -> now.find(part.partNumber())
                                .map(old -> old.equals(part)
                                        ? Cell.of("unchanged")
                                        : Cell.of("changed").toned("error"))
                                .orElse(Cell.of("new")))
                .grid(parts.stream().limit(Pages.ROWS).toList(), "The file has no parts.");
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
                .column("Rated TBW", part -> Objects.toString(part.traits().exactTbw(), ""))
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
