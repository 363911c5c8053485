package io.flashline.line.hublink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.core.orders.NumberSet;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.plant.lending.Ledger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgerFileTest {
    private final Ledger ledger = new Ledger(
            UUID.randomUUID(),
            UUID.randomUUID(),
            null,
            Map.of("units  A", new Ledger.Share(NumberSet.of(3, 9), NumberSet.of(2))));

    @TempDir
    Path folder;

    @Test
    void itOutlastsARestartButNotALossInTheJournal() throws IOException {
        LedgerFile file = new LedgerFile(folder.resolve("ledger.json"));
        assertThat(file.read("epoch")).isEmpty();
        file.write(ledger, "epoch");
        assertThat(file.read("epoch")).hasValue(ledger);
        assertThatThrownBy(() -> file.read("next")).isInstanceOf(BadInput.class).hasMessageContaining("restored");
    }

    @Test
    void aCopyThatWasPutBackWithItsOldTimeIsNotBelieved() throws IOException {
        Instant then = Instant.now().minusSeconds(3600);
        Path copy = Files.writeString(
                folder.resolve("ledger.json"), Json.write(new LedgerFile.Saved("epoch", then, ledger)));
        Files.setLastModifiedTime(copy, FileTime.from(then));
        assertThatThrownBy(() -> new LedgerFile(copy).read("epoch")).hasMessageContaining("copy");
    }
}
