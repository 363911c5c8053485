package io.flashline.core.parts;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.setup.Sites;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.recipe.Release;
import io.flashline.ui.Cell;
import io.flashline.ui.Frame;
import io.flashline.ui.Link;
import io.flashline.ui.ListPage;
import io.flashline.ui.Listing;
import io.flashline.ui.RecipePage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.stream.Stream;

@Path("/")
@Produces(Pages.HTML)
@RolesAllowed(Rights.OPERATOR)
public class RecipePages {
    private final Frames frames;
    private final Sites sites;
    private final RecipeEditing editing;
    private final WallClock clock;

    private record Row(Cell name, String from, String description, String steps, Cell state) {}

    RecipePages(Frames frames, Sites sites, RecipeEditing editing, WallClock clock) {
        this.frames = frames;
        this.sites = sites;
        this.editing = editing;
        this.clock = clock;
    }

    @GET
    @Path("recipes")
    public TemplateInstance recipes() {
        Frame frame = frames.at("/recipes");
        Stream<Row> drafts =
                frame.supervisor() ? editing.drafts().names().stream().map(RecipePages::draft) : Stream.of();
        return new ListPage(
                frame,
                "Recipes",
                "Open a recipe to copy or edit it. A draft runs on no order until it is released. Each run keeps the text that it used.",
                frame.supervisor() ? List.of(new Link("Library", "/library")) : List.of(),
                new Listing<Row>()
                        .column("Recipe", Row::name)
                        .column("From", Row::from)
                        .column("Description", Row::description)
                        .column("Steps", Row::steps)
                        .column("State", Row::state)
                        .grid(
                                Stream.concat(
                                                RecipeStatus.all(sites.site()).stream()
                                                        .map(this::row),
                                                drafts)
                                        .toList(),
                                ""),
                List.of());
    }

    /** {@code name} may be a version, such as kiosk@3. */
    @GET
    @Path("recipes/{name}")
    public TemplateInstance recipe(String name) {
        Frame frame = frames.at("/recipes");
        RecipeStatus recipe = RecipeStatus.named(sites.site(), name);
        boolean isFile = sites.recipes().file(recipe.name()).isPresent();
        String plain = isFile ? recipe.name() : recipe.name().replaceFirst("@.*", "");
        return new RecipePage(
                frame,
                recipe.name(),
                requireNonNullElse(recipe.problem(), "From: " + source(recipe) + "."),
                recipe.hash(),
                recipe.text(),
                Query.path("/recipes", recipe.name()) + "/copy",
                isFile ? "" : Query.path("/drafts", plain),
                versions(frame.supervisor()).grid(editing.versions().of(plain), ""));
    }

    private Listing<Release> versions(boolean mayWithdraw) {
        return new Listing<Release>()
                .column(
                        "Version",
                        release -> Cell.of(release.id())
                                .linked(isWithdrawn(release) ? "" : Query.path("/recipes", release.id())))
                .column("Released", release -> clock.time(release.releasedAt()))
                .column("By", Release::releasedBy)
                .column("Note", Release::note)
                .column("Files", release -> String.join(", ", release.named()))
                .column(
                        "",
                        release -> isWithdrawn(release)
                                ? "withdrawn"
                                : mayWithdraw
                                        ? Cell.button(
                                                "Withdraw",
                                                "/recipes/" + release.name() + "/versions/" + release.version()
                                                        + "/withdraw")
                                        : "");
    }

    private boolean isWithdrawn(Release release) {
        return editing.versions().isWithdrawn(release.id());
    }

    private Row row(RecipeStatus recipe) {
        return new Row(
                Cell.of(recipe.name()).linked(Query.path("/recipes", recipe.name())),
                source(recipe),
                recipe.description(),
                String.join(" → ", recipe.steps()),
                recipe.problem() == null
                        ? Cell.of("ready").toned("pass")
                        : Cell.of(recipe.problem()).toned("fail"));
    }

    private static Row draft(String name) {
        return new Row(
                Cell.of(name).linked(Query.path("/drafts", name)),
                "draft",
                "",
                "",
                Cell.of("unreleased").toned("error"));
    }

    private String source(RecipeStatus recipe) {
        return recipe.version() != null
                ? "release\u00A0" + recipe.version()
                : sites.recipes().file(recipe.name()).isPresent() ? "data\u00A0folder" : "built\u00A0in";
    }
}
