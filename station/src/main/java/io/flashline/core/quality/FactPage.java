package io.flashline.core.quality;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * What the dashboards need of consecutive runs, as the database has it and with no rule or setting applied.
 *
 * @param numbers for each run: its unit, the two halves of its time, its place, its ending, and the milliseconds of each step
 */
record FactPage(Heading heading, IntBuffer numbers) {
    record Heading(int runs, String lastId, List<Where> places, List<How> endings) {}

    record Where(
            @Nullable String part,
            @Nullable String order,
            @Nullable String lot,
            String station,
            String slot,
            @Nullable String operator) {}

    record How(Run.Kind kind, Outcome outcome, @Nullable String code, boolean wrote, List<String> steps) {}

    byte[] pack() {
        byte[] json = Json.write(heading).getBytes(UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(json.length + Integer.BYTES * (2 + numbers.remaining()));
        bytes.putInt(0).putInt(json.length).put(json).asIntBuffer().put(numbers.duplicate());
        return bytes.putInt(0, checksum(bytes.array())).array();
    }

    /** Empty if it is damaged. */
    static Optional<FactPage> unpack(byte[] file) {
        ByteBuffer bytes = ByteBuffer.wrap(file);
        if (file.length < 2 * Integer.BYTES || bytes.getInt() != checksum(file)) {
            return Optional.empty();
        }
        byte[] json = new byte[bytes.getInt()];
        IntBuffer numbers = bytes.get(json).asIntBuffer();
        try {
            return Optional.of(new FactPage(Json.read(new String(json, UTF_8), Heading.class), numbers));
        } catch (BadInput ofAnotherVersion) {
            return Optional.empty();
        }
    }

    private static int checksum(byte[] file) {
        CRC32C crc = new CRC32C();
        crc.update(file, Integer.BYTES, file.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
