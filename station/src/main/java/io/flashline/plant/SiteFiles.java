package io.flashline.plant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.core.web.Body;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.files.Json;
import io.flashline.journal.DataFolder;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of a data folder that a hub shares, and which of them came from there. One thread uses it. */
public final class SiteFiles {
    /** Recipes come before the library, so a scan that finds a release finds its files too. */
    private static final List<String> FOLDERS = List.of("catalog", "recipes", "library", "keys/trusted", "languages");

    private static final Pattern PRIVATE =
            Pattern.compile("(.*/)?\\..*|.*//.*|catalog/(choices|imported/originals)(/.*)?", Pattern.DOTALL);
    private static final Duration SETTLES = Duration.ofMillis(500);

    /** Gives one chunk of a file. */
    @FunctionalInterface
    public interface Source {
        byte[] chunk(String sha256, int number) throws IOException;
    }

    /** {@code changing} are paths that something may still be writing. */
    public record Scan(Map<String, SharedFile> files, Set<String> changing) {
        public @Nullable String sha256(String path) {
            return files.getOrDefault(path, SharedFile.removed(path)).sha256();
        }
    }

    record Hashed(String stamp, String sha256) {}

    /** {@code agreed} has the SHA-256 of each file when it was last the same as the hub's. */
    record Memory(Map<String, Hashed> hashed, Map<String, String> agreed) {}

    private final Path root;
    private final Memory memory;
    private String saved = "";

    public SiteFiles(DataFolder data) {
        root = data.root();
        memory = recall(root.resolve("hub/files.json"));
    }

    public static boolean isShared(String path) {
        return FOLDERS.stream().anyMatch(folder -> path.startsWith(folder + "/"))
                && !PRIVATE.matcher(path).matches();
    }

    public Scan scan() throws IOException {
        Scan scan = new Scan(new TreeMap<>(), new HashSet<>());
        Predicate<Path> shared = file -> isShared(root.relativize(file).toString());
        for (String folder : FOLDERS) {
            if (!Files.isDirectory(root.resolve(folder))) {
                // A disk that is not mounted must not read as the removal of its files.
                memory.agreed.keySet().removeIf(path -> path.startsWith(folder + "/"));
                continue;
            }
            for (Path file : Folders.files(root.resolve(folder), shared, FileVisitOption.FOLLOW_LINKS)) {
                look(root.relativize(file).toString(), scan);
            }
        }
        memory.hashed.keySet().retainAll(scan.files.keySet());
        return scan;
    }

    public @Nullable String agreed(String path) {
        return memory.agreed.get(path);
    }

    public void agree(SharedFile file) {
        memory.agreed.compute(file.path(), (path, old) -> file.sha256());
    }

    /** Fetches a file to a hidden name, or the rest of it, and checks it. */
    public void fetch(SharedFile file, Source source) throws IOException {
        String sha256 = file.sha256();
        if (sha256 == null) {
            return;
        }
        Path draft = draft(file);
        Path folder = Durable.folder(requireNonNull(draft.getParent()));
        if (folder.toFile().getUsableSpace() < file.bytes() - draft.toFile().length() + 2 * DataFolder.RESERVE_BYTES) {
            throw new IOException("there is no room for " + file.path());
        }
        try (RandomAccessFile out = new RandomAccessFile(draft.toFile(), "rw")) {
            int first = (int) (Math.min(out.length(), file.bytes()) / SharedFile.CHUNK_BYTES);
            out.seek((long) first * SharedFile.CHUNK_BYTES);
            for (int number = first; number < file.chunks(); number++) {
                out.write(source.chunk(sha256, number));
            }
            out.getFD().sync();
        }
        if (!sha256.equals(Digests.sha256(draft))) {
            Files.delete(draft);
            throw new IOException(file.path() + " arrived with another SHA-256");
        }
    }

    /**
     * Puts a fetched file into place, or removes one. Returns where it kept what was there, if that was not the hub's.
     */
    public Optional<Path> install(SharedFile file, Scan before) throws IOException {
        Path target = root.resolve(file.path());
        String found = before.sha256(file.path());
        Optional<Path> kept = Optional.empty();
        if (found != null && !found.equals(agreed(file.path()))) {
            kept = Optional.of(
                    root.resolve("hub/replaced/" + System.currentTimeMillis()).resolve(file.path()));
            Durable.folder(requireNonNull(kept.get().getParent()));
            Durable.settle(Files.copy(target, kept.get()));
        }
        if (file.sha256() == null) {
            Files.deleteIfExists(target);
        } else {
            Durable.folder(requireNonNull(target.getParent()));
            Durable.move(draft(file), target);
            memory.hashed.put(file.path(), new Hashed(Digests.stamp(target), file.sha256()));
        }
        agree(file);
        return kept;
    }

    /** Call it when all that was fetched is installed. */
    public void save() throws IOException {
        String now = Json.write(memory);
        if (!now.equals(saved)) {
            for (String folder : FOLDERS) {
                for (File left :
                        requireNonNullElse(root.resolve(folder).toFile().listFiles(), new File[0])) {
                    if (left.getName().startsWith(".from-hub-")) {
                        Files.delete(left.toPath());
                    }
                }
            }
            Durable.write(root.resolve("hub/files.json"), now.getBytes(UTF_8));
            saved = now;
        }
    }

    private void look(String path, Scan scan) throws IOException {
        Path file = root.resolve(path);
        String stamp = Digests.stamp(file);
        Hashed known = memory.hashed.get(path);
        if (known == null || !known.stamp.equals(stamp)) {
            Instant changedAt = ((FileTime) Files.getAttribute(file, "unix:ctime")).toInstant();
            if (Duration.between(changedAt, Instant.now()).abs().compareTo(SETTLES) < 0) {
                scan.changing.add(path);
                return;
            }
            known = new Hashed(stamp, Digests.sha256(file));
            memory.hashed.put(path, known);
        }
        scan.files.put(path, new SharedFile(path, known.sha256, Files.size(file)));
    }

    /** In the file's own top folder, which may be a disk of its own. */
    private Path draft(SharedFile file) {
        String folder = FOLDERS.stream()
                .filter(top -> file.path().startsWith(top + "/"))
                .findFirst()
                .orElseThrow();
        return root.resolve(folder).resolve(".from-hub-" + Digests.sha256(file.path() + file.sha256()));
    }

    /** Without it every file is read again, and none counts as removed. */
    private static Memory recall(Path file) {
        try {
            return Body.lenient(Files.readString(file), Memory.class);
        } catch (IOException | BadInput none) {
            return new Memory(new TreeMap<>(), new TreeMap<>());
        }
    }
}
