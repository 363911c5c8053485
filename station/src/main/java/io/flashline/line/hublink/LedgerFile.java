package io.flashline.line.hublink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.core.web.Body;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Json;
import io.flashline.plant.lending.Ledger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Where a station keeps its ledger. An old ledger would hand out the same numbers again, so no backup has this file, and
 * one that may be old is not believed.
 */
record LedgerFile(Path file) {
    /** Between taking the time and the file getting its name, a slow disk has to sync. */
    private static final Duration SLOWEST_WRITE = Duration.ofMinutes(1);

    /** {@code epoch} changes when runs may have been lost from the journal. */
    record Saved(String epoch, Instant writtenAt, Ledger ledger) {}

    /** Throws BadInput that says why it is not believed. */
    Optional<Ledger> read(String epoch) throws IOException {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        Saved saved = Body.lenient(new String(Files.readAllBytes(file), UTF_8), Saved.class);
        BadInput.unless(saved.epoch.equals(epoch), "The journal was restored or damaged since it was written.");
        // No program that copies files can set this time.
        Instant changedAt = ((FileTime) Files.getAttribute(file, "unix:ctime")).toInstant();
        BadInput.unless(
                Duration.between(saved.writtenAt, changedAt).abs().compareTo(SLOWEST_WRITE) < 0, "It is a copy.");
        return Optional.of(saved.ledger);
    }

    /** By the system's clock, since {@link #read} holds the time against the file system's. */
    void write(Ledger ledger, String epoch) throws IOException {
        Durable.write(file, Json.write(new Saved(epoch, Instant.now(), ledger)).getBytes(UTF_8));
    }
}
