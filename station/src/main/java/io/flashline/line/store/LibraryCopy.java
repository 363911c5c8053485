package io.flashline.line.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Durable;
import io.flashline.journal.DataFolder;
import io.flashline.recipe.Library;
import io.flashline.recipe.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The library in a backup: each content once, as library/SHA256, and a list of the names as sha256sum prints it. */
record LibraryCopy(DataFolder data, Path backup) {
    /** Returns what there was no room for. */
    List<String> save() throws IOException {
        Library library = new Library(data);
        Map<String, String> names = new TreeMap<>();
        List<String> left = new ArrayList<>();
        Map<String, String> released = released();
        for (Library.Item item : library.items()) {
            names.put(item.name(), item.sha256());
            if (!item.sha256().equals(released.getOrDefault(item.name(), item.sha256()))) {
                left.add("The library's " + item.name()
                        + " is not the file that was released. \"flashline restore\" mends it.");
            } else if (!copy(library.path(item), content(item.sha256()), item.sha256())) {
                left.add("The backup has no room for the library's " + item.name() + ", or that is damaged.");
            }
        }
        names.putAll(released);
        if (!names.isEmpty() || Files.exists(list())) {
            Copies.update(
                    list(),
                    names.entrySet().stream()
                            .map(name -> name.getValue() + "  " + name.getKey() + "\n")
                            .collect(Collectors.joining())
                            .getBytes(UTF_8));
        }
        return left;
    }

    /** Puts back what is missing, and what is not as a release has it. Returns what it could not. */
    List<String> restore() throws IOException {
        Library library = new Library(data);
        Map<String, String> wanted = new TreeMap<>();
        for (String line : Files.exists(list())
                ? new String(Files.readAllBytes(list()), UTF_8).lines().toList()
                : List.<String>of()) {
            if (line.matches("\\p{XDigit}{64}  [^/].*") && !line.contains("../")) {
                wanted.put(line.substring(66), line.substring(0, 64));
            }
        }
        wanted.keySet().removeIf(name -> Files.exists(library.folder().resolve(name)));
        wanted.putAll(released());
        List<String> lacking = new ArrayList<>();
        for (Map.Entry<String, String> file : wanted.entrySet()) {
            if (!copy(content(file.getValue()), library.folder().resolve(file.getKey()), file.getValue())) {
                lacking.add(file.getKey());
            }
        }
        return lacking.isEmpty()
                ? List.of()
                : List.of("These files of the library are not in the backup, and must be uploaded again: "
                        + String.join(", ", lacking) + ". " + list() + " has their checksums.");
    }

    /** A release that cannot be read is reported with the site's files. */
    private Map<String, String> released() {
        Map<String, String> files = new TreeMap<>();
        try {
            new Versions(data).all().forEach(release -> files.putAll(release.files()));
        } catch (BadInput damaged) {
            files.clear();
        }
        return files;
    }

    /** Returns whether the target is whole now. It leaves as much room again, since the disk may be the journal's. */
    private static boolean copy(Path from, Path to, String sha256) throws IOException {
        if (Files.exists(to) && Digests.sha256(to).equals(sha256)) {
            return true;
        }
        Path folder = Durable.folder(requireNonNull(to.getParent()));
        if (!Files.exists(from)
                || folder.toFile().getUsableSpace() < 2 * (Files.size(from) + DataFolder.RESERVE_BYTES)) {
            return false;
        }
        Path draft = Files.copy(from, folder.resolve(".draft"), StandardCopyOption.REPLACE_EXISTING);
        Durable.sync(draft);
        if (!Digests.sha256(draft).equals(sha256)) {
            Files.delete(draft);
            return false;
        }
        Durable.move(draft, to);
        return true;
    }

    private Path content(String sha256) {
        return backup.resolve("library").resolve(sha256);
    }

    private Path list() {
        return backup.resolve("library.sha256");
    }
}
