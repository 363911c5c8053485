package io.flashline.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.catalog.Catalog;
import io.flashline.files.BadInput;
import io.flashline.files.Fence;
import io.flashline.files.Folders;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import io.flashline.journal.DataFolder;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Site;
import io.flashline.steps.Steps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The built-in recipes, the site's files and the released ones, which are read at every use so that an edit needs no restart. */
public record Recipes(Path folder, Catalog catalog) {
    public static final String DEFAULT = "production";
    private static final String QUALIFY = "qualify";
    private static final String QUALIFICATION = "[identify, validate, qualify]";
    private static final List<String> BUILT_IN = List.of(DEFAULT, "full", "inspect", "returned-unit");

    public static Recipes of(Site site) {
        return new Recipes(site.data().recipes(), site.catalog());
    }

    public List<String> names() {
        return Stream.of(
                        BUILT_IN.stream(),
                        siteFiles().map(file -> nameOf(file.toString())),
                        versions().ids().stream().map(Versions::nameOf))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** The names, and then the released versions that an order can pin, such as kiosk@3. */
    public List<String> choices() {
        return Stream.concat(names().stream(), versions().ids().stream()).toList();
    }

    /** The name or version as its file spells it. */
    public Optional<String> find(String given) {
        return choices().stream().filter(given.strip()::equalsIgnoreCase).findFirst();
    }

    public String require(String given) {
        return find(given)
                .orElseThrow(() ->
                        new BadInput(RunPhrase.NO_SUCH_RECIPE.with(given).then(Names.suggestion(given, choices()))));
    }

    /** A site's file or a released version takes the place of the built-in recipe of its name. A draft never does. */
    public Recipe named(String given) {
        String name = require(given);
        Optional<Release> release = release(name);
        Optional<Path> file = file(name);
        if (release.isEmpty()) {
            return read(written(name));
        }
        BadInput.unless(
                file.isEmpty(),
                name + " is both a released recipe and a file in " + folder + ". Give the file another name.");
        return released(release.get());
    }

    /** The text of a recipe, also of one that cannot run. */
    public String text(String given) {
        String name = require(given);
        return release(name).map(Release::text).orElseGet(() -> written(name).text());
    }

    public static boolean isBuiltIn(String name) {
        return BUILT_IN.contains(name);
    }

    /** The version that this name or pin stands for, if the recipe was made on the page. */
    public Optional<Release> release(String name) {
        Versions versions = versions();
        return versions.ids().contains(name) ? Optional.of(versions.read(name)) : versions.current(name);
    }

    /** The site's own file of this name. */
    public Optional<Path> file(String name) {
        return siteFiles()
                .filter(file -> nameOf(file.toString()).equalsIgnoreCase(name))
                .findFirst();
    }

    public Recipe read(Upload file) {
        return RecipeFile.read(file, catalog, null);
    }

    /** A text from the page, whose paths begin at the library. A name inside the text does not count. */
    Recipe fenced(String name, String text, Fence fence) {
        Recipe read =
                RecipeFile.read(new Upload(name, text.getBytes(UTF_8), new Library(data()).folder()), catalog, fence);
        return new Recipe(name, read.description(), read.text(), read.kind(), read.steps());
    }

    /** The page keeps a release's files as they are. Someone with a shell may not have. */
    private Recipe released(Release release) {
        Library library = new Library(data());
        Map<String, String> now = library.digests(release.named());
        Stream.concat(release.files().keySet().stream(), now.keySet().stream())
                .forEach(file -> BadInput.unless(
                        Objects.equals(now.get(file), release.files().get(file)),
                        release.files().containsKey(file)
                                ? "The library's " + file + (now.containsKey(file) ? " has changed" : " is gone")
                                        + ". " + release.id() + " needs the one with SHA-256 "
                                        + release.files().get(file) + "."
                                : "The library's " + file + " was not there when " + release.id() + " was released."));
        return fenced(release.id(), release.text(), new Fence(library.folder()));
    }

    /** One step on whatever is in the port, for the commands that take no part number. */
    public Recipe tool(String command, String step, Map<String, ?> options) {
        List<Object> steps = List.of("identify", Map.of(step, new TreeMap<>(options)));
        return new Recipe(
                command,
                "",
                Json.write(steps),
                Run.Kind.TOOL,
                RecipeFile.entries(
                        steps.stream().map(each -> Tree.of(command, each)).toList(), catalog));
    }

    /** Tries all that a card offers. As a {@code trial} it has the guards of a draft's. */
    public Recipe qualification(boolean trial) {
        List<Recipe.Entry> steps = new ArrayList<>(RecipeFile.entries(
                Stream.of("identify", "validate")
                        .map(name -> Tree.of(QUALIFY, name))
                        .toList(),
                catalog));
        steps.add(new Recipe.Entry(QUALIFY, Steps.qualifying(named(DEFAULT)), List.of(), Tree.of(QUALIFY, QUALIFY)));
        return new Recipe("qualification" + (trial ? Recipe.DRAFT : ""), "", QUALIFICATION, Run.Kind.TOOL, steps);
    }

    /** The recipe that a run has the text of. None of the files that it names need be there. */
    public Recipe again(Run.RecipeVersion was, Run.Kind kind) {
        if (was.text().equals(QUALIFICATION)) {
            return qualification(was.name().endsWith(Recipe.DRAFT));
        }
        Upload text = new Upload(was.name(), was.text().getBytes(UTF_8), folder);
        if (was.name().endsWith(Recipe.DRAFT)) {
            return Drafts.asTrial(was.name(), read(text));
        }
        return new Recipe(
                was.name(),
                "",
                was.text(),
                kind,
                kind == Run.Kind.TOOL && Yaml.read(text) instanceof Tree.Items list
                        ? RecipeFile.entries(list.items(), catalog)
                        : read(text).steps());
    }

    static String nameOf(String file) {
        return file.replaceFirst("(?s).*/", "").replaceFirst("\\.[^.]*$", "");
    }

    private Upload written(String name) {
        return file(name).map(Upload::of).orElseGet(() -> Upload.builtIn("recipes/" + name + ".yaml"));
    }

    private Versions versions() {
        return new Versions(data());
    }

    private DataFolder data() {
        return new DataFolder(requireNonNull(folder.toAbsolutePath().getParent()));
    }

    private Stream<Path> siteFiles() {
        return Folders.list(folder, "ya?ml").stream();
    }
}
