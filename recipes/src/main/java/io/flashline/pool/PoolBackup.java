package io.flashline.pool;

import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.files.internal.SecretsKey;
import io.flashline.journal.DataFolder;
import io.flashline.pool.internal.SecretLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The pools in a backup folder. A copy cannot know which rows went out after it was made, so each is stored stopped.
 * However it comes back, by a restore or by hand, it gives out no row until someone has said where to go on.
 */
public record PoolBackup(Pools live, Path backup) {
    private static final String RESTORED = "It was restored from a backup, and rows that went to units after that"
            + " backup look free. Rows that were added after it are missing.";
    private static final String BEHIND =
            "The backup knew of changes that this pool does not, so a row that looks free may be in a unit.";

    /** With a key, converts every journal on both sides that still has values in clear. */
    public void encrypt() {
        if (SecretsKey.isSet()) {
            live.doLocked(() -> {
                // While the two have their lines at the same places.
                for (String name : live.names()) {
                    mended(name);
                }
                for (Pools side : List.of(live, copies())) {
                    for (Path file : Folders.files(
                            side.folder(), each -> each.getFileName().toString().matches("journal\\.log|kept-\\d+"))) {
                        SecretLines.encryptIn(file);
                    }
                }
                live.forget();
            });
        }
    }

    public void save() {
        for (String name : live.names()) {
            live.doLocked(() -> {
                PoolJournal own = mended(name);
                PoolJournal copy = copy(name);
                if (!goesOnFrom(own.file(), copy.file())) {
                    own.stop(BEHIND);
                    // Until the pool has gone another way, the copy is the better one.
                    if (!goesOnFrom(copy.file(), own.file())) {
                        keepAside(copy.file());
                    }
                }
                copy.stop(RESTORED);
                if (own.file().toFile().length() > copy.file().toFile().length()) {
                    replace(own.file(), copy.file());
                }
            });
        }
    }

    /**
     * A pool that goes on from its copy is kept, and any other is replaced. Unless the data folder is known to be
     * {@code unbroken}, the kept ones are stopped too. Returns the pools that are stopped.
     */
    public List<String> restore(boolean unbroken) {
        for (String name : copies().names()) {
            live.doLocked(() -> {
                PoolJournal own = mended(name);
                Path copy = copy(name).file();
                if (!goesOnFrom(own.file(), copy)) {
                    own.stop(RESTORED);
                    keepAside(own.file());
                    replace(copy, own.file());
                }
            });
        }
        for (String name : unbroken ? List.<String>of() : live.names()) {
            live.doLocked(() -> live.ledger(name).stop(RESTORED));
        }
        return live.all().stream()
                .filter(pool -> pool.stopped() != null)
                .map(Pool::name)
                .toList();
    }

    private PoolJournal mended(String name) throws IOException {
        if (Files.exists(copy(name).file()) && Files.exists(live.ledger(name).file())) {
            live.ledger(name).mendWith(copy(name));
            live.forget();
        }
        return live.ledger(name);
    }

    private Pools copies() {
        return new Pools(new DataFolder(backup));
    }

    private PoolJournal copy(String name) {
        return new PoolJournal(copies().folder().resolve(name));
    }

    private static boolean goesOnFrom(Path file, Path earlier) throws IOException {
        if (earlier.toFile().length() == 0) {
            return true;
        }
        long mismatch = Files.exists(file) ? Files.mismatch(file, earlier) : 0;
        return mismatch < 0 || mismatch == Files.size(earlier);
    }

    private static void keepAside(Path file) throws IOException {
        if (Files.exists(file)) {
            Durable.move(file, file.resolveSibling("kept-" + System.currentTimeMillis()));
        }
    }

    private static void replace(Path from, Path to) throws IOException {
        Durable.write(to, Files.readAllBytes(from));
    }
}
