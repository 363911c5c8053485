package io.flashline.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.content.GoldenImage;
import io.flashline.content.internal.ImageSurvey;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Durable;
import io.flashline.files.Fence;
import io.flashline.files.Folders;
import io.flashline.files.Json;
import io.flashline.journal.DataFolder;
import io.flashline.refusal.Conflict;
import io.flashline.run.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The images and other files that recipes made on the page may name. A name never gets other content while it is there. */
public record Library(DataFolder data) {
    /** Held while a file comes or goes, and while a recipe is released, so that neither slips past the other. */
    static final Object CHANGES = new Object();

    private static final String SEGMENT = "[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N} _.,+=()@~-]*(?<! )";

    /** {@code name} has a slash after each folder. */
    public record Item(String name, long bytes, String sha256, Instant addedAt) {}

    /** Writes a new file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public Path folder() {
        return data.root().resolve("library");
    }

    /** By name. A file that was put there by hand is read once, for its SHA-256. */
    public List<Item> items() {
        // The dot makes the walk enter a library that is a link to another disk.
        Path root = folder().resolve(".");
        try {
            return Folders.files(root, file -> !root.relativize(file).toString().startsWith(".")).stream()
                    .map(file -> root.relativize(file).toString())
                    .sorted()
                    .map(this::item)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Optional<Item> find(String name) {
        return Optional.of(checked(name))
                .filter(plain -> new Fence(folder()).filesAt(plain).contains(plain))
                .map(this::item);
    }

    /** What a disk image holds. A packed one is unpacked, once, and only with {@code mayUnpack}. Empty for other files. */
    public Optional<ImageSurvey> survey(Item item, boolean mayUnpack) {
        Path memo = data.cache().resolve("library").resolve(item.sha256 + "-" + Run.Software.THIS.version() + ".json");
        try {
            if (!GoldenImage.isOne(path(item))
                    || !(mayUnpack || Files.exists(memo) || !GoldenImage.isPacked(path(item)))) {
                return Optional.empty();
            }
            if (!Files.exists(memo)) {
                Durable.write(
                        memo,
                        Json.write(new GoldenImage(path(item), null, null, null).survey(data))
                                .getBytes(UTF_8));
            }
            return Optional.of(Json.read(Files.readString(memo), ImageSurvey.class));
        } catch (IOException | BadInput e) {
            return Optional.of(
                    new ImageSurvey(0, null, List.of(), List.of("It could not be looked at: " + e.getMessage())));
        }
    }

    public Path path(Item item) {
        return folder().resolve(item.name);
    }

    /**
     * Keeps the content only if all of it arrives. Adding the same file again changes nothing.
     *
     * @param bytes how long it will be, if that is known
     * @param sha256 what it must be, if that is known
     */
    public Item add(String given, @Nullable Long bytes, @Nullable String sha256, Content content) throws IOException {
        String name = checked(given);
        BadInput.unless(sha256 == null || sha256.matches("\\p{XDigit}{64}"), "sha256", "must be 64 hex digits.");
        present(name, bytes, sha256);
        try (Arrival arrival = new Arrival(folder(), bytes)) {
            content.writeTo(arrival);
            String found = arrival.finish();
            BadInput.unless(
                    sha256 == null || sha256.equalsIgnoreCase(found),
                    "sha256",
                    "what arrived has " + found + ", so it was not kept.");
            synchronized (CHANGES) {
                Optional<Item> same = present(name, null, found);
                if (same.isPresent()) {
                    return same.get();
                }
                Path file = folder().resolve(name);
                Durable.folder(requireNonNull(file.getParent()));
                Durable.move(arrival.file(), file);
                Durable.write(memo(name), (Digests.stamp(file) + found).getBytes(UTF_8));
                return item(name);
            }
        }
    }

    public void remove(Item item) throws IOException {
        synchronized (CHANGES) {
            requireFree(item.name);
            Files.delete(path(item));
            Files.deleteIfExists(memo(item.name));
            Path parent = path(item).getParent();
            while (parent != null && !parent.equals(folder()) && parent.toFile().delete()) {
                parent = parent.getParent();
            }
        }
    }

    /** The SHA-256 of each file at or below these names. */
    SortedMap<String, String> digests(List<String> names) {
        SortedMap<String, String> digests = new TreeMap<>();
        Fence fence = new Fence(folder());
        names.forEach(name -> fence.filesAt(name).forEach(file -> digests.put(file, item(file).sha256)));
        return digests;
    }

    /** The file of this name, if it may be the same one. Throws if the name cannot take this content. */
    private Optional<Item> present(String name, @Nullable Long bytes, @Nullable String sha256) {
        Optional<Item> found = find(name);
        found.ifPresent(old -> Conflict.unless(
                (bytes == null || bytes == old.bytes) && (sha256 == null || sha256.equalsIgnoreCase(old.sha256)),
                "The library has another file called " + name + ". Give this one a new name, or delete that one."));
        if (found.isEmpty()) {
            Path file = folder().resolve(name);
            Conflict.unless(!Files.exists(file), name + " is a folder of the library.");
            for (Path above = file.getParent(); above != null; above = above.getParent()) {
                Conflict.unless(!Files.isRegularFile(above), above.getFileName() + " is a file, not a folder.");
            }
            // What a release names may be put back, after a restore, but only as it was.
            for (Release holder : new Versions(data).naming(name)) {
                String was = holder.files().get(name);
                Conflict.unless(
                        was != null && (sha256 == null || sha256.equalsIgnoreCase(was)),
                        holder.id() + " was released with " + (was == null ? "that folder as it is" : "another " + name)
                                + ". Give this file another name or folder.");
            }
        }
        return found;
    }

    private void requireFree(String name) {
        for (Release holder : new Versions(data).naming(name)) {
            // A file that was changed or added by hand must be able to make way for the right one.
            Conflict.unless(
                    !item(name).sha256.equals(holder.files().get(name)),
                    name + " is named by the released recipe " + holder.id() + ". Withdraw that version first.");
        }
    }

    private Item item(String name) {
        Path file = folder().resolve(name);
        try {
            String stamp = Digests.stamp(file);
            long bytes = Files.size(file);
            String memo = Files.exists(memo(name)) ? new String(Files.readAllBytes(memo(name)), UTF_8) : "";
            if (!memo.startsWith(stamp) || memo.length() != stamp.length() + 64) {
                memo = stamp + Digests.sha256(file);
                Durable.write(memo(name), memo.getBytes(UTF_8));
            }
            return new Item(
                    name,
                    bytes,
                    memo.substring(stamp.length()),
                    Files.getLastModifiedTime(file).toInstant());
        } catch (IOException e) {
            throw new BadInput("Cannot read the library: " + BadInput.describe(e) + ".");
        }
    }

    /** Where a file's SHA-256 is remembered, behind the stamp that it had then. */
    private Path memo(String name) {
        return data.cache().resolve("library").resolve(Digests.sha256(name));
    }

    private static String checked(String given) {
        String name = Normalizer.normalize(given, Normalizer.Form.NFC);
        BadInput.unless(
                name.getBytes(UTF_8).length <= 200 && name.matches(SEGMENT + "(/" + SEGMENT + ")*"),
                "name",
                "\"" + name + "\" must begin with a letter or digit, and have at most 200 letters, digits, spaces and"
                        + " _.,+=()@~- with a / after each folder.");
        return name;
    }
}
