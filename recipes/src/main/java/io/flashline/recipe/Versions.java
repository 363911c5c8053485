package io.flashline.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Folders;
import io.flashline.files.Json;
import io.flashline.files.Upload;
import io.flashline.files.internal.Checksums;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The released versions of recipes, as recipes/released/NAME@VERSION.json. They are files so that commands, which have no
 * database, see them. A version is withdrawn by a second file beside it, and its number is never used again.
 */
public record Versions(DataFolder data) {
    static final String NAME = "[a-z0-9][a-z0-9_-]{0,31}";

    /** Those that may run, such as kiosk@3, by name and then the newest first. */
    public List<String> ids() {
        return everyId().filter(id -> !isWithdrawn(id)).toList();
    }

    /** The version that runs where none is pinned. */
    public Optional<Release> current(String name) {
        return ids().stream()
                .filter(id -> nameOf(id).equalsIgnoreCase(name))
                .findFirst()
                .map(this::read);
    }

    /** The newest first, with those that were withdrawn. */
    public List<Release> of(String name) {
        return everyId()
                .filter(id -> nameOf(id).equalsIgnoreCase(name))
                .map(this::read)
                .toList();
    }

    /** Those that may run and name this file of the library, or its folder. */
    public List<Release> naming(String file) {
        return all().stream().filter(release -> release.names(file)).toList();
    }

    /** Those that may run. */
    public List<Release> all() {
        return ids().stream().map(this::read).toList();
    }

    public boolean isWithdrawn(String id) {
        Path mark = folder().resolve(id + ".withdrawn");
        return Files.exists(mark) || Files.exists(Checksums.of(mark));
    }

    public void withdraw(Release release) throws IOException {
        withdraw(release.id());
    }

    /** Also for a version that has not arrived yet. */
    public void withdraw(String id) throws IOException {
        BadInput.unless(id.matches(NAME + "@\\d{1,6}"), id + " cannot name a recipe's version.");
        Checksums.write(folder().resolve(id + ".withdrawn"), new byte[0]);
    }

    /** Stores a version as it is given. {@link Drafts#release} makes one. */
    public void keep(Release release) throws IOException {
        BadInput.unless(release.id().matches(NAME + "@\\d{1,6}"), release.id() + " cannot name a recipe's version.");
        Checksums.write(
                folder().resolve(release.id() + ".json"), Json.pretty(release).getBytes(UTF_8));
    }

    Release read(String id) {
        Path file = folder().resolve(id + ".json");
        String damaged = file + " is damaged. Put it back from the backup.";
        Release release;
        try {
            release = Json.read(new String(Upload.of(file).bytes(), UTF_8), Release.class);
        } catch (BadInput e) {
            throw new BadInput(damaged + " " + e.getMessage());
        }
        BadInput.unless(
                release.text() != null
                        && release.files() != null
                        && release.named() != null
                        && id.equals(release.id())
                        && Digests.sha256(release.text()).equals(release.hash()),
                damaged);
        Checksums.require(file);
        return release;
    }

    static String nameOf(String id) {
        return id.substring(0, id.indexOf('@'));
    }

    private Stream<String> everyId() {
        // One that is missing must not give way to an older one.
        return Stream.concat(
                        Folders.list(folder(), "json").stream(),
                        Checksums.covered(folder()).stream()
                                .filter(file -> file.toString().endsWith(".json")))
                .distinct()
                .map(file -> Recipes.nameOf(file.toString()))
                .filter(id -> id.matches(NAME + "@\\d{1,6}"))
                .sorted(Comparator.comparing(Versions::nameOf)
                        .thenComparing(id -> -Integer.parseInt(id.substring(id.indexOf('@') + 1))));
    }

    private Path folder() {
        return data.recipes().resolve("released");
    }
}
