package io.flashline.core.parts;

import io.flashline.content.internal.ImageSurvey;
import io.flashline.core.setup.Setup;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.recipe.Library;
import io.flashline.ui.Cell;
import io.flashline.ui.LibraryPage;
import io.flashline.ui.Listing;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.Locale;
import org.jboss.resteasy.reactive.RestQuery;

/** The page's script sends uploads to {@link FileApi}. */
@Path("/library")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class LibraryPages {
    private final Frames frames;
    private final Library library;
    private final FileApi files;
    private final WallClock clock;

    LibraryPages(Frames frames, Setup setup, FileApi files, WallClock clock) {
        this.frames = frames;
        this.library = new Library(setup.data());
        this.files = files;
        this.clock = clock;
    }

    @GET
    public TemplateInstance page() {
        return new LibraryPage(
                frames.at("/recipes"),
                new Listing<LibraryFile>()
                        .column("File", LibraryFile::name)
                        .column("Size", file -> size(file.bytes()))
                        .column("SHA-256", LibraryFile::sha256)
                        .column("Partitions", LibraryPages::partitions)
                        .column("Added", file -> clock.time(file.addedAt()))
                        .column("Released in", file -> String.join(", ", file.namedBy()))
                        .column(
                                "",
                                file -> Cell.button(
                                        "Delete",
                                        Query.NONE.with("name", file.name()).at("/library/delete")))
                        .grid(LibraryFile.all(library), "No file has been uploaded."));
    }

    @POST
    @Path("delete")
    public Response delete(@RestQuery @DefaultValue("") String name) throws IOException {
        files.delete(name);
        return Pages.goTo("/library");
    }

    private static Cell partitions(LibraryFile file) {
        ImageSurvey image = file.image();
        return image == null || image.problems().isEmpty()
                ? Cell.of(image == null ? "" : image.describe())
                : Cell.of("Not a whole image. " + String.join(" ", image.problems()))
                        .toned("bad");
    }

    private static String size(long bytes) {
        return bytes < 1_000_000
                ? String.format(Locale.ROOT, "%,d B", bytes)
                : String.format(Locale.ROOT, "%,.1f MB", bytes / 1e6);
    }
}
