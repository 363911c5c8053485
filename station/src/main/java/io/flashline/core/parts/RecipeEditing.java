package io.flashline.core.parts;

import io.flashline.catalog.Part;
import io.flashline.core.access.Audit;
import io.flashline.core.orders.RecipeUses;
import io.flashline.core.setup.Setup;
import io.flashline.core.setup.Sites;
import io.flashline.core.slots.SlotControl;
import io.flashline.core.slots.Trial;
import io.flashline.core.store.Cabinet;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.recipe.Drafts;
import io.flashline.recipe.Recipes;
import io.flashline.recipe.Release;
import io.flashline.recipe.Versions;
import io.flashline.refusal.Conflict;
import io.flashline.refusal.NotFound;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the page and the API can do to a recipe. Releases and withdrawals go into the audit log. */
@Singleton
class RecipeEditing {

    private final Setup setup;
    private final Sites sites;
    private final Cabinet cabinet;
    private final RecipeUses uses;

    RecipeEditing(Setup setup, Sites sites, Cabinet cabinet, RecipeUses uses) {
        this.setup = setup;
        this.sites = sites;
        this.cabinet = cabinet;
        this.uses = uses;
    }

    Drafts drafts() {
        return new Drafts(sites.site());
    }

    Versions versions() {
        return new Versions(setup.data());
    }

    Draft require(String name) {
        return drafts().text(name)
                .map(text -> examine(drafts().spelt(name), text))
                .orElseThrow(NotFound.of("draft of " + name));
    }

    Draft save(String given, String text) throws IOException {
        String name = drafts().requireName(given);
        drafts().save(name, text);
        return require(name);
    }

    void tryOn(SlotControl slot, String name, String text, Trial trial, String by) {
        Recipe draft = drafts().trial(name, text);
        Part part = BadInput.in("part", () -> sites.catalog().require(trial.part()));
        slot.tryDraft(draft, part, new Job.Ticket(by, null, null, trial.serial()));
    }

    Draft examine(String name, String text) {
        String problem = null;
        Integer line = null;
        List<String> remarks = List.of();
        try {
            remarks = drafts().review(name, text);
        } catch (BadInput e) {
            problem = e.place().map(BadInput.Place::problem).orElse(e.getMessage());
            line = e.place().map(BadInput.Place::line).orElse(null);
        }
        return new Draft(
                name, text, Digests.sha256(text), problem, line, Difference.between(textNow(name), text), remarks);
    }

    synchronized Release release(String name, String text, @Nullable String note, String by) throws IOException {
        String why = note == null ? "" : note.strip();
        BadInput.unless(
                why.length() <= 200 && why.lines().count() <= 1, "note", "must be one line of up to 200 characters.");
        String before = textNow(name);
        return drafts().release(name, text, by, why, release -> {
            List<String> lines = new ArrayList<>();
            lines.add(release.id() + ", SHA-256 " + release.hash() + (why.isEmpty() ? "" : ". " + why));
            lines.addAll(Difference.between(before, release.text()));
            release.files().forEach((file, sha256) -> lines.add("with " + file + ", SHA-256 " + sha256));
            cabinet.file(Audit.of(by, "recipe released", String.join("\n", lines)));
        });
    }

    /** The version before it runs again, where none is pinned. */
    synchronized void withdraw(String name, int version, String by) throws IOException {
        Release release = versions().of(name).stream()
                .filter(each -> each.version() == version && !versions().isWithdrawn(each.id()))
                .findFirst()
                .orElseThrow(NotFound.of("released version " + version + " of " + name));
        requireUnused(release.id());
        if (versions().ids().stream()
                                .filter(id -> id.startsWith(release.name() + "@"))
                                .count()
                        == 1
                && !Recipes.isBuiltIn(release.name())) {
            requireUnused(release.name());
        }
        String before = textNow(name);
        versions().withdraw(release);
        List<String> lines = new ArrayList<>(List.of(release.id()));
        if (sites.recipes().find(name).isPresent()) {
            lines.addAll(Difference.between(before, textNow(name)));
        }
        cabinet.file(Withdrawals.SHELF.put(release.id()), Audit.of(by, "recipe withdrawn", String.join("\n", lines)));
    }

    /** What runs under this name or version, even if it cannot run. Empty if there is nothing. */
    String textNow(String name) {
        Recipes recipes = sites.recipes();
        return recipes.find(name).map(recipes::text).orElse("");
    }

    String requireText(String recipe) {
        String text = textNow(recipe);
        if (text.isEmpty()) {
            throw new NotFound("There is no recipe " + recipe + ".");
        }
        return text;
    }

    private void requireUnused(String recipe) {
        Optional.of("It is the station's own recipe, in station.yaml.")
                .filter(own -> setup.settings().recipe().equalsIgnoreCase(recipe))
                .or(() -> uses.openOrder(recipe).map(order -> "The open order " + order + " needs it."))
                .ifPresent(why -> {
                    throw new Conflict(recipe + " cannot be withdrawn. " + why);
                });
    }
}
