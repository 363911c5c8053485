package io.flashline.sim;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A simulated controller's firmware. No maker documents its image, so this one begins with a mark, a version and its length. */
public final class SimFirmware {
    private static final String MARK = "SIMFW ";
    private static final int VERSION_BYTES = 8;
    private static final int HEADER_BYTES = MARK.length() + VERSION_BYTES + Integer.BYTES;

    private final Set<Fault> faults;
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private String running;
    private String stored;
    private boolean touched;

    SimFirmware(String version, Set<Fault> faults) {
        this.running = version;
        this.stored = version;
        this.faults = faults;
    }

    /** An image that every simulated card takes. */
    public static byte[] image(String version, int bytes) {
        byte[] image = new byte[bytes];
        new Random(bytes).nextBytes(image);
        ByteBuffer.wrap(image)
                .put((MARK + "%-8.8s".formatted(version)).getBytes(US_ASCII))
                .putInt(bytes);
        return image;
    }

    String version() {
        return running;
    }

    boolean touched() {
        return touched;
    }

    void powerOn() {
        running = stored;
        received.reset();
    }

    /** False for a piece that does not follow the last. */
    boolean receive(long offset, byte[] piece) {
        touched = true;
        if (offset == 0) {
            received.reset();
        }
        if (offset != received.size()) {
            return false;
        }
        received.writeBytes(piece);
        return true;
    }

    boolean isComplete() {
        return received.size() >= HEADER_BYTES
                && received.size() >= ByteBuffer.wrap(received.toByteArray()).getInt(HEADER_BYTES - Integer.BYTES);
    }

    /** False if what was received is no image. */
    boolean activate() {
        byte[] image = withoutPadding(received.toByteArray());
        String version = isComplete() ? new String(image, MARK.length(), VERSION_BYTES, US_ASCII).strip() : "";
        if (version.isEmpty() || !Arrays.equals(image, image(version, image.length))) {
            return false;
        }
        stored = faults.contains(Fault.KEEPS_OLD_FIRMWARE) ? stored : version;
        running = faults.contains(Fault.FIRMWARE_NEEDS_POWER_CYCLE) || faults.contains(Fault.FIRMWARE_NEEDS_RESET)
                ? running
                : stored;
        return true;
    }

    private byte[] withoutPadding(byte[] image) {
        int length =
                isComplete() ? Math.max(0, ByteBuffer.wrap(image).getInt(HEADER_BYTES - Integer.BYTES)) : image.length;
        return IntStream.range(length, image.length).allMatch(at -> image[at] == -1)
                ? Arrays.copyOf(image, length)
                : image;
    }
}
