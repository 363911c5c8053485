package io.flashline.scsi;

import io.flashline.disk.DiskException.Kind;
import java.util.Arrays;

/** What SCSI sense data says, in either of its formats. {@code code} is ASC and ASCQ. */
public record Sense(int key, int code) {
    /** The key of sense data that is malformed or deferred from an earlier command, and the code of one that is cut short. */
    public static final int UNREADABLE = -1;

    public static final int FIXED = 0x70;
    public static final int FIXED_BYTES = 14;
    public static final int DESCRIPTOR = 0x72;

    public static final int RECOVERED = 0x1;
    public static final int NOT_READY = 0x2;
    public static final int ILLEGAL_REQUEST = 0x5;
    public static final int DATA_PROTECT = 0x7;
    public static final int ABORTED_COMMAND = 0xB;

    private static final int NO_SENSE = 0x0;
    private static final int MEDIUM_ERROR = 0x3;
    private static final int UNIT_ATTENTION = 0x6;
    private static final int ASC_MEDIUM_CHANGED = 0x28;
    private static final int ASC_NO_MEDIUM = 0x3A;

    public static Sense parse(byte[] bytes) {
        if (Arrays.equals(bytes, new byte[bytes.length])) {
            return new Sense(NO_SENSE, 0);
        }
        if (bytes.length >= 4 && (bytes[0] & 0x7F) == DESCRIPTOR) {
            return new Sense(bytes[1] & 0xF, codeAt(bytes, 2));
        }
        if (bytes.length >= 3 && (bytes[0] & 0x7F) == FIXED) {
            return new Sense(bytes[2] & 0xF, bytes.length >= FIXED_BYTES ? codeAt(bytes, 12) : UNREADABLE);
        }
        return new Sense(UNREADABLE, UNREADABLE);
    }

    public int asc() {
        return code >> 8;
    }

    public boolean isHarmless() {
        return key == NO_SENSE || key == RECOVERED;
    }

    /** A device says that once after a reset, in place of doing the command. */
    boolean tellsOfReset() {
        return key == UNIT_ATTENTION && asc() != ASC_MEDIUM_CHANGED;
    }

    /** Whom a command that failed with this blames. */
    public Kind kind() {
        return switch (key) {
            case NOT_READY -> asc() == ASC_NO_MEDIUM ? Kind.REMOVED : Kind.TRANSPORT;
            case UNIT_ATTENTION -> asc() == ASC_MEDIUM_CHANGED ? Kind.REMOVED : Kind.TRANSPORT;
            case ILLEGAL_REQUEST -> Kind.NO_PASS_THROUGH;
            case MEDIUM_ERROR -> Kind.MEDIA;
            default -> Kind.TRANSPORT;
        };
    }

    @Override
    public String toString() {
        if (key == UNREADABLE) {
            return "sense data that cannot be read";
        }
        return code == UNREADABLE ? "sense %X".formatted(key) : "sense %X/%02X/%02X".formatted(key, asc(), code & 0xFF);
    }

    private static int codeAt(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
    }
}
