package io.flashline.files;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Keeps a text that came through the page or the API inside the library. The {@link Binder} asks it about every option,
 * so it holds for each step without that step knowing. A step must therefore take a file as a {@link Path}.
 */
public final class Fence {
    private final Path library;
    private final SortedSet<String> named = new TreeSet<>();

    public Fence(Path library) {
        this.library = library.toAbsolutePath().normalize();
    }

    /** The files and folders that have been bound so far, relative to the library. */
    public synchronized List<String> named() {
        return List.copyOf(named);
    }

    /** The files at or below {@code name}. A link could lead anywhere, so one on the way there or among them is refused. */
    public List<String> filesAt(String name) {
        Path path = library.resolve(name);
        for (Path part = path; part != null && !part.equals(library); part = part.getParent()) {
            requirePlain(part);
        }
        try (Stream<Path> tree = Files.exists(path) ? Files.walk(path) : Stream.of()) {
            List<Path> all = tree.sorted().toList();
            all.forEach(this::requirePlain);
            return all.stream()
                    .filter(Files::isRegularFile)
                    .map(file -> library.relativize(file).toString())
                    .toList();
        } catch (IOException e) {
            throw new BadInput("Cannot read the library: " + BadInput.describe(e) + ".");
        }
    }

    synchronized void admit(String written, Object value) {
        BadInput.unless(!(value instanceof URI), "a recipe made on the page cannot name an address.");
        if (value instanceof Path given) {
            Path path = given.toAbsolutePath();
            // The library's own hidden folder has uploads that are not whole yet.
            BadInput.unless(
                    path.startsWith(library)
                            && !written.strip().matches("(?s)[/\\\\].*|(.*[/\\\\])?\\.\\.([/\\\\].*)?"),
                    "\"" + written + "\" is outside the library. Upload the file, and give its name there.");
            String name = library.relativize(path).toString();
            BadInput.unless(
                    !name.isEmpty() && !name.startsWith(".") && !filesAt(name).isEmpty(),
                    "\"" + written + "\" is not in the library. Upload it first.");
            named.add(name);
        }
    }

    private void requirePlain(Path path) {
        BadInput.unless(
                !Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                        || Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
                        || Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS),
                library.relativize(path) + " is a link or a device, and the library takes only files.");
    }
}
