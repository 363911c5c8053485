package io.flashline.plant;

import io.flashline.core.store.Shelf;
import org.jspecify.annotations.Nullable;

/** One of the hub's files, by its path below the data folder. One that was removed has no SHA-256. */
public record SharedFile(String path, @Nullable String sha256, long bytes) {
    public static final Shelf<SharedFile> SHELF = new Shelf<>("file", SharedFile.class, SharedFile::path);
    public static final int CHUNK_BYTES = 1 << 20;

    public static SharedFile removed(String path) {
        return new SharedFile(path, null, 0);
    }

    public int chunks() {
        return (int) ((bytes + CHUNK_BYTES - 1) / CHUNK_BYTES);
    }
}
