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
record ScsiLink(ScsiPort port) {
    private static final byte INQUIRY = 0x12;
    private static final byte READ_CAPACITY_10 = 0x25;
    private static final byte SYNCHRONIZE_CACHE = 0x35;
    private static final byte SERVICE_ACTION_IN = (byte) 0x9E;
    private static final byte READ_CAPACITY_16 = 0x10;
    private static final int TOO_LARGE_FOR_10 = -1;

    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final int HOST_NO_CONNECTION = 1;
    private static final int HOST_TIMEOUT = 3;
    private static final int FIXED_SENSE = 0x70;
    private static final int DESCRIPTOR_SENSE = 0x72;
    private static final int NOT_READY = 0x2;
    private static final int MEDIUM_ERROR = 0x3;
    private static final int ILLEGAL_REQUEST = 0x5;
    private static final int UNIT_ATTENTION = 0x6;
    private static final int ASC_MEDIUM_CHANGED = 0x28;
    private static final int ASC_NO_MEDIUM = 0x3A;

    byte[] inquiry() {
        return send("INQUIRY", new byte[] {INQUIRY, 0, 0, 0, ScsiPages.INQUIRY_BYTES, 0}, ScsiPages.INQUIRY_BYTES);
    }

    /** A reader answers INQUIRY by itself. This reaches the card, and fails if the card was changed. */
    byte[] capacity() {
        byte[] answer =
                send("READ CAPACITY", Arrays.copyOf(new byte[] {READ_CAPACITY_10}, 10), ScsiPages.SHORT_CAPACITY_BYTES);
        if (ByteBuffer.wrap(answer).getInt() != TOO_LARGE_FOR_10) {
            return answer;
        }
        ByteBuffer cdb = ByteBuffer.allocate(16).put(SERVICE_ACTION_IN).put(READ_CAPACITY_16);
        return send(
                "READ CAPACITY (16)",
                cdb.putInt(10, ScsiPages.LONG_CAPACITY_BYTES).array(),
                ScsiPages.LONG_CAPACITY_BYTES);
    }

    void synchronizeCache() {
        send("SYNCHRONIZE CACHE", Arrays.copyOf(new byte[] {SYNCHRONIZE_CACHE}, 10), 0);
    }

    private byte[] send(String name, byte[] cdb, int bytes) {
        Reply reply = port.send(
                new ScsiPort.Request(cdb, bytes == 0 ? Direction.NONE : Direction.IN, new byte[bytes], TIMEOUT));
        DiskException.unless(
                reply.hostStatus() != HOST_TIMEOUT && reply.took().compareTo(TIMEOUT) < 0,
                Kind.TIMEOUT,
                name + " got no answer within " + TIMEOUT.toSeconds() + " s.");
        DiskException.unless(
                reply.hostStatus() == 0,
                reply.hostStatus() == HOST_NO_CONNECTION ? Kind.REMOVED : Kind.TRANSPORT,
                name + " was lost on the way (host status " + reply.hostStatus() + ").");
        if (reply.status() != Reply.GOOD) {
            throw failure(name, Arrays.copyOf(reply.sense(), 14));
        }
        // A short INQUIRY is padded: some old sticks end theirs before the revision.
        DiskException.unless(
                bytes == 0 || reply.data().length >= Math.min(bytes, 8), Kind.TRANSPORT, name + " came back short.");
        return Arrays.copyOf(reply.data(), bytes);
    }

    private static DiskException failure(String name, byte[] sense) {
        int format = sense[0] & 0x7F;
        if (format != FIXED_SENSE && format != DESCRIPTOR_SENSE) {
            return new DiskException(Kind.TRANSPORT, name + " failed without saying why.");
        }
        int key = sense[format == FIXED_SENSE ? 2 : 1] & 0xF;
        int asc = sense[format == FIXED_SENSE ? 12 : 2] & 0xFF;
        Kind kind = switch (key) {
            case NOT_READY -> asc == ASC_NO_MEDIUM ? Kind.REMOVED : Kind.TRANSPORT;
            case UNIT_ATTENTION -> asc == ASC_MEDIUM_CHANGED ? Kind.REMOVED : Kind.TRANSPORT;
            case ILLEGAL_REQUEST -> Kind.NO_PASS_THROUGH;
            case MEDIUM_ERROR -> Kind.MEDIA;
            default -> Kind.TRANSPORT;
        };
        return new DiskException(kind, "%s failed (sense %X/%02X).".formatted(name, key, asc));
    }
}
