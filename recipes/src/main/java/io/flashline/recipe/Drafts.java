package io.flashline.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Fence;
import io.flashline.files.Folders;
import io.flashline.files.Upload;
import io.flashline.refusal.Conflict;
import io.flashline.run.Bench;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Site;
import io.flashline.run.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;

/** Recipes that are being edited on the page, as recipes/drafts/NAME.draft. One may have mistakes, and none makes a unit. */
public record Drafts(Site site) {
    public List<String> names() {
        return Folders.list(folder(), "draft").stream()
                .map(file -> Recipes.nameOf(file.toString()))
                .filter(name -> name.matches(Versions.NAME))
                .toList();
    }

    public Optional<String> text(String name) {
        return names().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .map(this::file)
                .map(file -> Upload.of(file).text());
    }

    public String spelt(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    /** As it is {@link #spelt}. Throws if no recipe of this name could be released. */
    public String requireName(String given) {
        String name = spelt(given);
        BadInput.unless(
                name.matches(Versions.NAME),
                "name",
                "must be 1 to 32 letters, digits, - and _, from a letter or digit.");
        Conflict.unless(
                Recipes.of(site).file(name).isEmpty(),
                name + " is a file in the data folder, and is changed there. Copy it under another name.");
        return name;
    }

    public void save(String name, String text) throws IOException {
        Upload plain = new Upload(name, text.getBytes(UTF_8), folder());
        Durable.write(file(requireName(name)), plain.text().getBytes(UTF_8));
    }

    public void discard(String name) throws IOException {
        Files.deleteIfExists(file(spelt(name)));
    }

    /** Throws BadInput, with the line, at the text's first mistake. */
    public Recipe check(String name, String text) {
        return check(name, text, fence());
    }

    /** As {@link #check}, and it also looks into the images. Returns what the author should know. */
    public List<String> review(String name, String text) {
        return check(name, text).review(site);
    }

    /**
     * The text as a trial runs it. It counts as a tool, so it earns no label and no place in the yield, and it signs no
     * birth record.
     */
    public Recipe trial(String name, String text) {
        return asTrial(name + Recipe.DRAFT, check(name, text));
    }

    static Recipe asTrial(String name, Recipe recipe) {
        return new Recipe(
                name,
                recipe.description(),
                recipe.text(),
                recipe.kind() == Run.Kind.CHECK ? Run.Kind.CHECK : Run.Kind.TOOL,
                recipe.steps().stream()
                        .map(entry -> entry.step().signs()
                                ? new Recipe.Entry(entry.name(), new LeftOut(), List.of(), entry.source())
                                : entry)
                        .toList());
    }

    /** Makes the text the next version. {@code announce} comes first, so that no version can run that it did not record. */
    public Release release(String given, String text, String by, String note, Consumer<Release> announce)
            throws IOException {
        String name = requireName(given);
        Versions versions = new Versions(site.data());
        synchronized (Library.CHANGES) {
            Fence fence = fence();
            Recipe recipe = check(name, text, fence);
            recipe.review(site);
            SortedMap<String, String> files = new Library(site.data()).digests(fence.named());
            versions.current(name)
                    .ifPresent(now -> Conflict.unless(
                            !now.hash().equals(recipe.hash()) || !now.files().equals(files),
                            "Nothing has changed since " + now.id() + "."));
            int last =
                    versions.of(name).stream().mapToInt(Release::version).max().orElse(0);
            Release release = new Release(
                    name, last + 1, recipe.text(), recipe.hash(), by, Instant.now(), note, fence.named(), files);
            announce.accept(release);
            versions.keep(release);
            discard(name);
            return release;
        }
    }

    private Recipe check(String name, String text, Fence fence) {
        Recipe recipe = Recipes.of(site).fenced(name, text, fence);
        recipe.check(site, null);
        return recipe;
    }

    private Fence fence() {
        return new Fence(new Library(site.data()).folder());
    }

    private Path file(String name) {
        BadInput.unless(name.matches(Versions.NAME), "There is no draft \"" + name + "\".");
        return folder().resolve(name + ".draft");
    }

    private Path folder() {
        return site.data().recipes().resolve("drafts");
    }

    private record LeftOut() implements Step {
        @Override
        public void run(Bench bench) {
            bench.traveller().note("Left out: a trial signs no birth record.");
        }
    }
}
