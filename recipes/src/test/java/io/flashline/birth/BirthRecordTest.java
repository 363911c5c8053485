package io.flashline.birth;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.zip.CRC32;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

class BirthRecordTest {
    private static final BirthRecord BIRTH = new BirthRecord(
            "S".repeat(20),
            "M".repeat(40),
            "P".repeat(40),
            "ü".repeat(20),
            "O".repeat(40),
            "T".repeat(40),
            Instant.parse("2026-12-18T10:00:00Z"),
            UUID.randomUUID(),
            "ab".repeat(32),
            "sanitize-overwrite",
            true,
            Map.of("power-ons", 3L, "uncorrectable-errors", 0L));

    private static Path folder;
    private static byte[] sector;

    @BeforeContainer
    static void sign() throws IOException {
        folder = Files.createTempDirectory("keys");
        sector = BIRTH.sign(new StationKeys(new DataFolder(folder)));
    }

    @AfterContainer
    static void tidy() throws IOException {
        Folders.deleteTree(folder);
    }

    @Example
    void fullFieldsReadBack() {
        assertThat(BirthRecord.read(sector).contents()).isEqualTo(BIRTH);
    }

    @Property(seed = "5", tries = 400)
    void anyChangeIsNamedEvenWithItsChecksumMended(
            @ForAll @IntRange(max = 507) int at,
            @ForAll @IntRange(min = 1, max = 255) int change,
            @ForAll boolean mended) {
        byte[] altered = sector.clone();
        altered[at] ^= (byte) change;
        CRC32 crc = new CRC32();
        crc.update(mended ? altered : sector, 0, 508);
        ByteBuffer.wrap(altered).order(LITTLE_ENDIAN).putInt(508, (int) crc.getValue());
        assertThatThrownBy(() -> BirthRecord.read(altered)).isInstanceOf(BadInput.class);
    }

    @Property(seed = "6", tries = 100)
    void anyBytesGiveANamedError(@ForAll @Size(max = 600) byte[] bytes) {
        assertThatThrownBy(() -> BirthRecord.read(bytes)).isInstanceOf(BadInput.class);
    }
}
