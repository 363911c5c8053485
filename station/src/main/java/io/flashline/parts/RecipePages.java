package io.flashline.parts;

import static java.util.Objects.requireNonNullElse;

import io.flashline.setup.Sites;
import io.flashline.ui.Cell;
import io.flashline.ui.Link;
import io.flashline.ui.ListPage;
import io.flashline.ui.Listing;
import io.flashline.ui.RecipePage;
import io.flashline.web.Frames;
import io.flashline.web.Pages;
import io.flashline.web.Query;
import io.flashline.web.Rights;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;

@Path("/")
@Produces(Pages.HTML)
@RolesAllowed(Rights.OPERATOR)
public class RecipePages {
    private final Frames frames;
    private final Sites sites;

    RecipePages(Frames frames, Sites sites) {
        this.frames = frames;
        this.sites = sites;
    }

    @GET
    @Path("recipes")
    public TemplateInstance recipes() {
        return new ListPage(
                frames.at("/recipes"),
                "Recipes",
                "Files in the data folder's recipes/ add to these or replace them. Each run keeps the text that it used.",
                frames.at("/recipes").supervisor() ? List.of(new Link("Library", "/library")) : List.of(),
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
}
