package io.flashline.line.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.Durable;
import io.flashline.journal.DataFolder;
import io.flashline.pool.PoolBackup;
import io.flashline.pool.Pools;
import io.flashline.recipe.Library;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What a backup holds of the data folder beside the journal and the database. */
record BackupFiles(DataFolder data, Path backup) {
    private static final String PRIVATE_KEY = "station.key";
    private static final String PUBLIC_KEY = "station.pub";

    void save() throws IOException {
        saveKeys();
        for (Path own : List.of(data.keys(), data.catalog(), data.recipes(), data.languages(), taughtSlots())) {
            Copies.copy(own, copyOf(own), true);
            Copies.withdraw(copyOf(own), own);
        }
        pools().save();
        // The library's files are too large. Its list tells what to bring back, so a file that is gone stays in it.
        Set<String> listed = new TreeSet<>(libraryList());
        new Library(data).items().forEach(item -> listed.add(item.sha256() + "  " + item.name()));
        if (!listed.isEmpty()) {
            Copies.update(libraryFile(), (String.join("\n", listed) + "\n").getBytes(UTF_8));
        }
    }

    boolean hasKey() throws IOException {
        return agrees(PRIVATE_KEY) && agrees(PUBLIC_KEY);
    }

    /** An earlier key is never overwritten: cards bear its signature, or the new one may be the damaged one. */
    void saveKeys() throws IOException {
        long now = System.currentTimeMillis();
        for (String name : List.of(PRIVATE_KEY, PUBLIC_KEY)) {
            Path copy = copyOf(data.keys()).resolve(name);
            if (Files.exists(copy) && Files.exists(data.keys().resolve(name)) && !agrees(name)) {
                Durable.write(copy.resolveSibling(name + "." + now + Copies.REMOVED), Files.readAllBytes(copy));
            }
        }
        for (Path own : List.of(data.keys(), data.formatFile())) {
            Copies.copy(own, copyOf(own), true);
        }
    }

    /**
     * Puts back what is missing, and returns what the user must still see to. Unless the journal is {@code unbroken}, the
     * backup's key replaces one that a start on the new disk has made, which stays trusted.
     */
    List<String> restore(boolean unbroken) throws IOException {
        Path own = data.keys().resolve(PRIVATE_KEY);
        Path ownPublic = data.keys().resolve(PUBLIC_KEY);
        if (!unbroken && Files.exists(copyOf(data.keys()).resolve(PRIVATE_KEY)) && !hasKey()) {
            String kept = "kept-" + System.currentTimeMillis() + "-";
            for (Path file : List.of(ownPublic, own)) {
                if (Files.exists(file)) {
                    Files.move(file, file.resolveSibling(kept + file.getFileName()));
                }
            }
        }
        for (Path folder : List.of(data.keys(), data.catalog(), data.recipes(), data.languages())) {
            Copies.copy(copyOf(folder), folder, false);
        }
        List<String> left = new ArrayList<>();
        List<String> stopped = pools().restore(unbroken);
        if (!stopped.isEmpty()) {
            left.add(
                    "These pools are stopped until someone says where they go on: " + String.join(", ", stopped) + ".");
        }
        // On another PC, or after recabling, the same port may hold a disk that must not be touched.
        if (Files.exists(copyOf(taughtSlots())) && !Files.exists(taughtSlots())) {
            left.add("Teach the slots again, or, if the PC and its cables are the same, copy " + copyOf(taughtSlots())
                    + " into the data folder.");
        }
        if (Files.exists(libraryFile())) {
            left.add("The library is in no backup; " + libraryFile() + " lists its files.");
        }
        return left;
    }

    /** As sha256sum prints it. */
    private Path libraryFile() {
        return backup.resolve("library.sha256");
    }

    Path copyOf(Path own) {
        return backup.resolve(own.getFileName());
    }

    private List<String> libraryList() throws IOException {
        return Files.exists(libraryFile())
                ? new String(Files.readAllBytes(libraryFile()), UTF_8).lines().toList()
                : List.of();
    }

    private boolean agrees(String key) throws IOException {
        Path own = data.keys().resolve(key);
        Path copy = copyOf(data.keys()).resolve(key);
        return Files.exists(own) && Files.exists(copy) && Files.mismatch(own, copy) < 0;
    }

    private PoolBackup pools() {
        return new PoolBackup(new Pools(data), backup);
    }

    private Path taughtSlots() {
        return data.root().resolve("taught-slots");
    }
}
