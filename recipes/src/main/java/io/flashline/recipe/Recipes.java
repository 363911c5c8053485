package io.flashline.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.catalog.Catalog;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
    public String require(String given) {
        return names().stream()
                .filter(given.strip()::equalsIgnoreCase)
                .findFirst()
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
        String text = Json.write(List.of("identify", Map.of(step, new TreeMap<>(options))));
        Tree.Items steps = (Tree.Items)
                Yaml.read(new Upload(command, text.getBytes(UTF_8), Path.of("").toAbsolutePath()));
        try {
            return new Recipe(command, "", text, Run.Kind.TOOL, RecipeFile.entries(steps.items(), catalog));
        } catch (BadInput e) {
            throw new BadInput(e.getMessage().replace(command + ", line 1: ", ""));
        }
    }

    static String nameOf(String file) {
        return file.replaceFirst("(?s).*/", "").replaceFirst("\\.[^.]*$", "");
    }

    private Stream<Path> siteFiles() {
        return Upload.list(folder, "ya?ml").stream();
    }
}
