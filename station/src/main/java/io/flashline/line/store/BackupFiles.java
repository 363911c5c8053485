package io.flashline.line.store;

import io.flashline.birth.StationKeys;
import io.flashline.files.Durable;
import io.flashline.files.internal.Checksums;
import io.flashline.journal.DataFolder;
import io.flashline.pool.PoolBackup;
import io.flashline.pool.Pools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a backup holds of the data folder beside the journal and the database. */
record BackupFiles(DataFolder data, Path backup) {
    private static final String PRIVATE_KEY = "station.key";
    private static final String PUBLIC_KEY = "station.pub";

    /** Returns what the backup still lacks. */
    List<String> save(@Nullable Path configuration) throws IOException {
        saveKeys();
        for (Path own : siteFiles()) {
            Copies.save(own, copyOf(own), earlier(own));
            Copies.withdraw(copyOf(own), own);
        }
        List<Path> damaged = new ArrayList<>(damaged());
        if (configuration != null) {
            Copies.save(configuration, backup.resolve("station.yaml"), backup.resolve("earlier/station.yaml"));
            damaged.addAll(Copies.damaged(configuration, backup.resolve("station.yaml")));
        }
        pools().save();
        return Stream.concat(
                        damaged.stream()
                                .map(
                                        file -> file
                                                + " is damaged or missing, so its copy was left as it is. \"flashline restore\" mends it."),
                        new LibraryCopy(data, backup).save().stream())
                .toList();
    }

    List<Path> damaged() throws IOException {
        List<Path> damaged = new ArrayList<>();
        for (Path own : siteFiles()) {
            damaged.addAll(Copies.damaged(own, copyOf(own)));
        }
        return damaged;
    }

    private List<Path> siteFiles() {
        return List.of(
                data.keys(),
                data.catalog(),
                data.recipes(),
                data.languages(),
                taughtSlots(),
                data.root().resolve("settings.json"),
                Checksums.of(data.root().resolve("settings.json")));
    }

    private Path earlier(Path own) {
        return backup.resolve("earlier").resolve(own.getFileName());
    }

    boolean hasKey() throws IOException {
        return agrees(PRIVATE_KEY) && agrees(PUBLIC_KEY);
    }

    /** An earlier key is never overwritten: cards bear its signature. */
    void saveKeys() throws IOException {
        long now = System.currentTimeMillis();
        for (String name : List.of(PRIVATE_KEY, PUBLIC_KEY)) {
            Path copy = copyOf(data.keys()).resolve(name);
            if (Files.exists(copy) && !agrees(name) && new StationKeys(data).isWhole()) {
                Durable.write(copy.resolveSibling(name + "." + now + Copies.REMOVED), Files.readAllBytes(copy));
            }
        }
        for (Path own : List.of(data.keys(), data.formatFile())) {
            Copies.save(own, copyOf(own), earlier(own));
        }
    }

    /**
     * Puts back what is missing, and returns what the user must still see to. Unless the journal is {@code unbroken}, the
     * backup's key replaces one that a start on the new disk has made, which stays trusted.
     */
    List<String> restore(boolean unbroken) throws IOException {
        Path own = data.keys().resolve(PRIVATE_KEY);
        Path ownPublic = data.keys().resolve(PUBLIC_KEY);
        if (!unbroken && new StationKeys(new DataFolder(backup)).isWhole() && !hasKey()) {
            String kept = "kept-" + System.currentTimeMillis() + "-";
            for (Path file : List.of(ownPublic, own)) {
                if (Files.exists(file)) {
                    Files.move(file, file.resolveSibling(kept + file.getFileName()));
                }
            }
        }
        Path settings = data.root().resolve("settings.json");
        if (!Checksums.fits(settings) && Files.exists(copyOf(settings)) && Checksums.fits(copyOf(settings))) {
            if (Files.exists(settings)) {
                Durable.move(settings, settings.resolveSibling(".settings.json.damaged"));
            }
            Files.delete(Checksums.of(settings));
        }
        for (Path site : siteFiles()) {
            if (!site.equals(taughtSlots())) {
                Copies.restore(copyOf(site), site);
            }
        }
        List<String> left = new ArrayList<>();
        List<String> stopped = pools().restore(unbroken);
        if (!stopped.isEmpty()) {
            left.add(
                    "These pools are stopped until someone says where they go on: " + String.join(", ", stopped) + ".");
        }
        // On another PC, or after recabling, the same port may hold a disk that must not be touched.
        if (Files.exists(copyOf(taughtSlots())) && (!Files.exists(taughtSlots()) || !Checksums.fits(taughtSlots()))) {
            left.add(
                    "Delete taught-slots.sha256 if it is there. Then teach the slots again, or, if the PC and its cables are the same, copy "
                            + copyOf(taughtSlots()) + " into the data folder.");
        }
        left.addAll(new LibraryCopy(data, backup).restore());
        return left;
    }

    Path copyOf(Path own) {
        return backup.resolve(own.getFileName());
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
