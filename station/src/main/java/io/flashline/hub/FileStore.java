package io.flashline.hub;

import static java.util.Objects.requireNonNull;

import io.flashline.files.Digests;
import io.flashline.plant.SharedFile;
import io.flashline.refusal.NotFound;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;

/** The content of shared files, in PostgreSQL, so that each process of the hub has it. */
@Singleton
class FileStore {
    @Entity(name = "FileChunk")
    @Table(name = "file_chunk")
    static class Chunk extends PanacheEntityBase {
        @Id
        String id;

        String sha256;
        byte[] content;
    }

    @Transactional
    byte[] chunk(String sha256, int number) {
        return Chunk.<Chunk>findByIdOptional(sha256 + "/" + number)
                .orElseThrow(NotFound.of("file with the SHA-256 " + sha256))
                .content;
    }

    /** Throws, and keeps nothing, if the file is no longer what it was when it was hashed. */
    void add(SharedFile file, Path path) throws IOException {
        String sha256 = requireNonNull(file.sha256());
        remove(sha256);
        MessageDigest digest = Digests.start("SHA-256");
        try (InputStream in = new DigestInputStream(Files.newInputStream(path), digest)) {
            for (int number = 0; number < file.chunks(); number++) {
                put(sha256, number, in.readNBytes(SharedFile.CHUNK_BYTES));
            }
        }
        if (!HexFormat.of().formatHex(digest.digest()).equals(sha256)) {
            remove(sha256);
            throw new IOException(file.path() + " changed while it was read");
        }
    }

    @Transactional
    void remove(String sha256) {
        Chunk.delete("sha256", sha256);
    }

    @Transactional
    void put(String sha256, int number, byte[] content) {
        Chunk chunk = new Chunk();
        chunk.id = sha256 + "/" + number;
        chunk.sha256 = sha256;
        chunk.content = content;
        chunk.persist();
    }
}
