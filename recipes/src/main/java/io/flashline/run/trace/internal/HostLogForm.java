package io.flashline.run.trace.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.flashline.birth.BirthRecord;
import io.flashline.card.Fields;
import io.flashline.disk.Blocks;
import io.flashline.disk.ScsiPort;
import io.flashline.disk.internal.Wire;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The data of a SCSI reply in a trace. A host log may hold a customer's secret, so of that only enough is kept to judge it again. */
final class HostLogForm {
    private static final String AS_WRITTEN = "as-written";
    private static final String WITHHELD = "withheld";

    private final Map<Integer, byte[]> written = new HashMap<>();

    void note(ScsiPort.Request request) {
        if (request.direction() == ScsiPort.Direction.OUT) {
            Wire.hostLog(request).ifPresent(log -> written.put(log, request.data()));
        }
    }

    String write(ScsiPort.Request request, byte[] data) {
        if (request.direction() != ScsiPort.Direction.IN || data.length == 0) {
            return Wire.of(new byte[0]);
        }
        if (Wire.hostLog(request).isEmpty() || new Fields(data).isBlank()) {
            return Wire.of(data);
        }
        if (Arrays.equals(data, asWritten(request))) {
            return AS_WRITTEN;
        }
        return data.length == Blocks.SECTOR_BYTES && BirthRecord.isIn(data) ? Wire.of(data) : WITHHELD;
    }

    byte[] read(ScsiPort.Request request, String text) {
        return switch (text) {
            case AS_WRITTEN -> asWritten(request);
            case WITHHELD -> Arrays.copyOf(WITHHELD.getBytes(US_ASCII), request.data().length);
            default -> Wire.bytes(text);
        };
    }

    private byte[] asWritten(ScsiPort.Request request) {
        return Arrays.copyOf(written.getOrDefault(Wire.hostLog(request).orElse(0), new byte[0]), request.data().length);
    }
}
