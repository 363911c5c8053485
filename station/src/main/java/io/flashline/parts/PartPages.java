package io.flashline.parts;

import static java.util.Objects.requireNonNullElse;

import io.flashline.access.Audit;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.setup.Sites;
import io.flashline.store.Cabinet;
import io.flashline.ui.Cell;
import io.flashline.ui.ListPage;
import io.flashline.ui.Listing;
import io.flashline.ui.PartsPage;
import io.flashline.ui.Preview;
import io.flashline.ui.RecipePage;
import io.flashline.web.Csv;
import io.flashline.web.Frames;
import io.flashline.web.Pages;
import io.flashline.web.Query;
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

    /** The file is kept as it came, under the next number, so that it overrides all earlier ones and removes nothing. */
    @POST
    @Path("parts/import")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @RolesAllowed(Rights.SUPERVISOR)
    public synchronized Response importTable(@RestForm @Nullable FileUpload file, @RestForm boolean confirm)
            throws IOException {
        Upload table = Pages.upload(file);
        BadInput.unless(
                table.name().matches("(?i).{1,100}\\.(csv|xlsx|ya?ml)"),
                "The file's name must end in .csv, .xlsx or .yaml.");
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
        int last = Upload.list(folder.resolve(Catalog.IMPORTED), ".*").stream()
                .map(each -> each.getFileName().toString())
                .filter(name -> name.matches("\\d{5}-.*"))
                .mapToInt(name -> Integer.parseInt(name, 0, 5, 10))
                .max()
                .orElse(0);
        java.nio.file.Path target = folder.resolve(Catalog.IMPORTED)
                .resolve("%05d-%s".formatted(last + 1, table.name().replaceAll("[^\\w.-]", "_")));
        Durable.write(target, table.bytes());
        cabinet.file(Audit.of(frames.user(), "parts", parts.size() + " imported from " + target.getFileName()));
        return Pages.goTo("/parts");
    }

    @GET
    @Path("recipes")
    public TemplateInstance recipes() {
        return new ListPage(
                frames.at("/recipes"),
                "Recipes",
                "Files in the data folder's recipes/ add to these or replace them. Each run keeps the text that it used.",
                List.of(),
                new Listing<RecipeStatus>()
                        .column(
                                "Recipe",
                                recipe -> Cell.of(recipe.name()).linked(Query.path("/recipes", recipe.name())))
                        .column("Description", RecipeStatus::description)
                        .column("Steps", recipe -> String.join(" → ", recipe.steps()))
                        .column(
                                "State",
                                recipe -> recipe.problem() == null
                                        ? Cell.of("ready").toned("pass")
                                        : Cell.of(recipe.problem()).toned("fail"))
                        .grid(RecipeStatus.all(sites.site()), ""),
                List.of());
    }

    @GET
    @Path("recipes/{name}")
    public TemplateInstance recipe(String name) {
        RecipeStatus recipe = RecipeStatus.named(sites.site(), name);
        return new RecipePage(
                frames.at("/recipes"),
                recipe.name(),
                requireNonNullElse(recipe.problem(), "As it is now."),
                recipe.hash(),
                recipe.text());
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
