package io.flashline.run;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.flashline.disk.ScsiPort;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** A simulated card that gives a real drive's firmware name, SMART sectors and statistics. */
record RealAtaDrive(
        String model, String firmware, long sectors, byte[] smart, byte[] thresholds, Map<Integer, byte[]> statistics) {
    static final String RECIPE = "[identify, validate, baseline, health: {standard: new}]";

    /** With these raw counts, and one statistics page 4 with this many uncorrectable errors if they are not null. */
    static RealAtaDrive madeUp(String model, String firmware, Map<Integer, Long> raws, Long loggedErrors) {
        ByteBuffer smart =
                ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN).putShort((short) 16);
        ByteBuffer thresholds =
                ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN).putShort((short) 16);
        new TreeMap<>(raws).forEach((id, raw) -> {
            smart.put(id.byteValue())
                    .putShort((short) 0x32)
                    .put((byte) 100)
                    .put((byte) 100)
                    .putInt(raw.intValue())
                    .put(new byte[3]);
            thresholds.put(id.byteValue()).put(new byte[11]);
        });
        return new RealAtaDrive(
                model,
                firmware,
                31_277_232,
                summed(smart.array()),
                summed(thresholds.array()),
                loggedErrors == null
                        ? Map.of()
                        : Map.of(
                                4,
                                ByteBuffer.allocate(512)
                                        .order(ByteOrder.LITTLE_ENDIAN)
                                        .putLong(0x040001)
                                        .putLong(0xC0L << 56 | loggedErrors)
                                        .array()));
    }

    String part() {
        return "P" + sectors;
    }

    String catalogRow() {
        return "{number: %s, capacity-gb: %d, sectors: %d, model: '*'}"
                .formatted(part(), Math.max(1, Math.round(sectors * 512e-9)), sectors);
    }

    Run runOn(Rig rig) {
        rig.port.insert(new SimCard(CardSpec.of(Model.MICRON, model, Rig.SERIAL, sectors)));
        return rig.run(rig.tapped(this::answer), part(), RECIPE);
    }

    private Object answer(ScsiPort.Request request, Callable<Object> real) throws Exception {
        if (request == null || request.cdb().length != 16) {
            return real.call();
        }
        int command = request.cdb()[14] & 0xFF;
        int feature = request.cdb()[4] & 0xFF;
        int log = command == 0x2F || (command == 0xB0 && feature == 0xD5) ? request.cdb()[8] & 0xFF : -1;
        byte[] data;
        if (command == 0xEC) {
            data = ((ScsiPort.Reply) real.call()).data().clone();
            byte[] name = "%-8s".formatted(firmware).getBytes(US_ASCII);
            IntStream.range(0, 8).forEach(at -> data[46 + (at ^ 1)] = name[at]);
            summed(data);
        } else if (command == 0xB0 && (feature == 0xD0 || feature == 0xD1)) {
            data = feature == 0xD0 ? smart : thresholds;
        } else if (log == 0) {
            data = ((ScsiPort.Reply) real.call()).data().clone();
            data[8] = (byte) (statistics.isEmpty() ? 0 : 8);
        } else if (log == 4) {
            ByteBuffer pages = ByteBuffer.allocate(512 * (request.cdb()[6] & 0xFF));
            for (int page = command == 0x2F ? request.cdb()[10] : 0; pages.hasRemaining(); page++) {
                pages.put(page == 0 ? index() : statistics.getOrDefault(page, new byte[512]));
            }
            data = pages.array();
        } else {
            return real.call();
        }
        return new ScsiPort.Reply(0, 0, new byte[0], data, Duration.ZERO);
    }

    private byte[] index() {
        ByteBuffer page = ByteBuffer.allocate(512)
                .put((byte) 1)
                .position(8)
                .put((byte) (statistics.size() + 1))
                .put((byte) 0);
        new TreeSet<>(statistics.keySet()).forEach(number -> page.put(number.byteValue()));
        return page.array();
    }

    private static byte[] summed(byte[] sector) {
        sector[511] = (byte) -IntStream.range(0, 511).map(at -> sector[at]).sum();
        return sector;
    }
}
