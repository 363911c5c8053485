package io.flashline.recipe;

import io.flashline.catalog.Catalog;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The built-in recipes and the site's, which are read at every use so that an edit needs no restart. */
public record Recipes(Path folder, Catalog catalog) {
    public static final String DEFAULT = "production";
    private static final List<String> BUILT_IN = List.of(DEFAULT, "full", "inspect", "returned-unit");

    public static Recipes of(Site site) {
        return new Recipes(site.data().recipes(), site.catalog());
    }

    public List<String> names() {
        return Stream.concat(BUILT_IN.stream(), siteFiles().map(file -> nameOf(file.toString())))
                .distinct()
                .toList();
    }

    /** The name as its file spells it. */
    public Optional<String> find(String given) {
        return names().stream().filter(given.strip()::equalsIgnoreCase).findFirst();
    }

    public String require(String given) {
        return find(given)
                .orElseThrow(
                        () -> new BadInput("There is no recipe \"" + given + "\". " + Names.suggest(given, names())));
    }

    /** A site's file takes the place of the built-in recipe of its name. */
    public Recipe named(String given) {
        String name = require(given);
        return read(siteFiles()
                .filter(file -> nameOf(file.toString()).equalsIgnoreCase(name))
                .findFirst()
                .map(Upload::of)
                .orElseGet(() -> Upload.builtIn("recipes/" + name + ".yaml")));
    }

    public Recipe read(Upload file) {
        return RecipeFile.read(file, catalog);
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

    static String nameOf(String file) {
        return file.replaceFirst("(?s).*/", "").replaceFirst("\\.[^.]*$", "");
    }

    private Stream<Path> siteFiles() {
        return Folders.list(folder, "ya?ml").stream();
    }
}
