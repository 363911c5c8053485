package io.flashline.scsi;

import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.ScsiPort;
import io.flashline.disk.ScsiPort.Direction;
import io.flashline.disk.ScsiPort.Reply;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;

/** The few commands that every USB stick and reader takes. Many hang on others, such as a vital product page. */
public record ScsiLink(ScsiPort port) {
    private static final byte INQUIRY = 0x12;
    private static final byte READ_CAPACITY_10 = 0x25;
    private static final byte SYNCHRONIZE_CACHE = 0x35;
    private static final byte SERVICE_ACTION_IN = (byte) 0x9E;
    private static final byte READ_CAPACITY_16 = 0x10;
    private static final int TOO_LARGE_FOR_10 = -1;

    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final int HOST_NO_CONNECTION = 1;
    private static final int HOST_TIMEOUT = 3;

    /** Throws unless the device itself answered in time, whatever it said. */
    public static void requireDelivered(String name, Duration timeout, Reply reply) {
        // libata can dress a timeout as an ordinary abort, so the clock is asked as well.
        if (reply.hostStatus() == HOST_TIMEOUT || reply.took().compareTo(timeout) >= 0) {
            throw new DiskException(Kind.TIMEOUT, name + " got no answer within " + timeout.toSeconds() + " s.");
        }
        if (reply.hostStatus() != 0) {
            throw new DiskException(
                    reply.hostStatus() == HOST_NO_CONNECTION ? Kind.REMOVED : Kind.TRANSPORT,
                    name + " was lost on the way (host status " + reply.hostStatus() + ").");
        }
        if (reply.status() != Reply.GOOD && reply.status() != Reply.CHECK_CONDITION) {
            throw new DiskException(Kind.TRANSPORT, "%s ended with SCSI status %02Xh.".formatted(name, reply.status()));
        }
    }

    /** Throws unless the command worked. What it returns may be shorter than {@code data}. */
    public byte[] send(String name, byte[] cdb, Direction direction, byte[] data) {
        ScsiPort.Request request = new ScsiPort.Request(cdb, direction, data, TIMEOUT);
        Reply reply = port.send(request);
        if (Sense.parse(reply.sense()).tellsOfReset()) {
            reply = port.send(request);
        }
        requireDelivered(name, TIMEOUT, reply);
        Sense sense = Sense.parse(reply.sense());
        if (reply.status() != Reply.GOOD || !sense.isHarmless()) {
            throw new DiskException(sense.kind(), name + " failed (" + sense + ").");
        }
        return reply.data();
    }

    /** False if the device does not take it. */
    public boolean synchronizeCache() {
        byte[] cdb = Arrays.copyOf(new byte[] {SYNCHRONIZE_CACHE}, 10);
        return DiskException.emptyOn(
                        () -> send("SYNCHRONIZE CACHE", cdb, Direction.NONE, new byte[0]), Kind.NO_PASS_THROUGH)
                .isPresent();
    }

    /** Whether the card itself is there to answer. */
    public boolean answers() {
        return DiskException.emptyOn(this::capacity, Kind.TIMEOUT, Kind.TRANSPORT, Kind.NO_PASS_THROUGH)
                .isPresent();
    }

    public boolean removable() {
        return ScsiPages.removable(inquiry());
    }

    byte[] inquiry() {
        return read("INQUIRY", new byte[] {INQUIRY, 0, 0, 0, ScsiPages.INQUIRY_BYTES, 0}, ScsiPages.INQUIRY_BYTES);
    }

    /** A reader answers INQUIRY by itself. This reaches the card, and fails if the card was changed. */
    byte[] capacity() {
        byte[] answer =
                read("READ CAPACITY", Arrays.copyOf(new byte[] {READ_CAPACITY_10}, 10), ScsiPages.SHORT_CAPACITY_BYTES);
        if (ByteBuffer.wrap(answer).getInt() != TOO_LARGE_FOR_10) {
            return answer;
        }
        ByteBuffer cdb = ByteBuffer.allocate(16).put(SERVICE_ACTION_IN).put(READ_CAPACITY_16);
        return read(
                "READ CAPACITY (16)",
                cdb.putInt(10, ScsiPages.LONG_CAPACITY_BYTES).array(),
                ScsiPages.LONG_CAPACITY_BYTES);
    }

    /** A short answer is padded: some old sticks end their INQUIRY before the revision. */
    private byte[] read(String name, byte[] cdb, int bytes) {
        byte[] data = send(name, cdb, Direction.IN, new byte[bytes]);
        DiskException.unless(data.length >= 8, Kind.TRANSPORT, name + " came back short.");
        return Arrays.copyOf(data, bytes);
    }
}
