package io.flashline.sim;

import static io.flashline.sim.Replies.check;
import static io.flashline.sim.Replies.fixed;
import static io.flashline.sim.Replies.good;
import static io.flashline.sim.Replies.unknownCommand;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.disk.ScsiPort;
import io.flashline.sim.TaskFile.Answer;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** What lies between the host and a simulated card: it unpacks CDBs, and packs registers into sense data. */
public enum Adapter {
    /** Linux 6.1's libata: descriptor sense on success, and the legacy fixed layout on errors. */
    SATA,
    /** A bridge that carries everything, in descriptor sense. */
    USB,
    TWELVE_BYTE_ONLY,
    SIXTEEN_BYTE_ONLY,
    FIXED_SENSE,
    NO_REGISTERS,
    NO_PASS_THROUGH,
    /** Answers CHECK CONDITION with empty sense data wherever registers are asked for. */
    EMPTY_SENSE,
    /** Refuses SMART RETURN STATUS, and carries the rest. */
    NO_SMART_STATUS,
    /** Carries IDENTIFY, and refuses SMART. */
    NO_SMART,
    /** Has no pass-through, and answers it with GOOD and zeros. */
    ANSWERS_ZEROS,
    /** For SATA, under the id of an NVMe bridge. It takes that one's first command for a hard reset. */
    JMS583_FOR_SATA;

    private static final byte[] NONE = {};

    public ScsiPort.Reply carry(ScsiPort.Request request, SimCard card) {
        byte[] cdb = request.cdb();
        if (cdb[0] == 0x12) {
            return inquiry(request, card.spec());
        }
        if (cdb[0] == 0x25) {
            return good(ByteBuffer.allocate(8)
                    .putInt((int) (card.spec().sectors() - 1))
                    .putInt(512)
                    .array());
        }
        if (this == JMS583_FOR_SATA && cdb[0] == (byte) 0xA1 && (cdb[1] & 0x1E) == 0) {
            card.powerCycle();
            return good(NONE);
        }
        Optional<TaskFile> task = unpack(request);
        if (task.isEmpty()
                || this == NO_PASS_THROUGH
                || this == (cdb.length == 16 ? TWELVE_BYTE_ONLY : SIXTEEN_BYTE_ONLY)) {
            return unknownCommand();
        }
        // Only libata takes a length from the request and not from the count register.
        if (this != SATA
                && request.data().length > 0
                && request.data().length != task.get().count() * 512) {
            return check(fixed(0x5, 0x24, 0));
        }
        if (this == ANSWERS_ZEROS) {
            return good(new byte[request.data().length]);
        }
        if (task.get().command() == 0xB0
                && (this == NO_SMART || (this == NO_SMART_STATUS && task.get().features() == 0xDA))) {
            return check(fixed(0x5, 0x24, 0));
        }
        return pack(card.execute(task.get()), cdb);
    }

    private ScsiPort.Reply pack(Answer answer, byte[] cdb) {
        if (this == EMPTY_SENSE && (cdb[2] & 0x20) != 0) {
            return check(new Page(1));
        }
        boolean failed = (answer.status() & 0x81) != 0;
        boolean extend = cdb.length == 16 && (cdb[1] & 1) != 0;
        if (!failed && ((cdb[2] & 0x20) == 0 || this == NO_REGISTERS)) {
            return good(answer.data());
        }
        if ((answer.status() & 0x80) != 0) {
            return check(fixed(0x2, 0x04, 0x01));
        }
        Page fixed = failed ? fixed(0xB, 0, 0) : fixed(0x1, 0, 0x1D);
        if (this == NO_REGISTERS) {
            return check(fixed);
        }
        if (this == FIXED_SENSE) {
            int flags = (extend ? 0x80 : 0) | (answer.count() > 0xFF ? 0x40 : 0) | (answer.lba() > 0xFFFFFF ? 0x20 : 0);
            return check(fixed.put(0, 1, 0xF0)
                    .put(3, 1, answer.error())
                    .put(4, 1, answer.status())
                    .put(5, 1, 0x40)
                    .put(6, 1, answer.count())
                    .put(8, 1, flags)
                    .put(9, 3, answer.lba()));
        }
        if (this == SATA && failed) {
            return check(fixed.put(8, 1, answer.error())
                    .put(9, 1, answer.status())
                    .put(10, 1, 0x40)
                    .put(11, 1, answer.count()));
        }
        return descriptor(answer, failed, extend);
    }

    /** Empty for anything but a pass-through whose direction and length agree with the request's. */
    public static Optional<TaskFile> unpack(ScsiPort.Request request) {
        long[] cdb = IntStream.range(0, request.cdb().length)
                .mapToLong(i -> request.cdb()[i] & 0xFF)
                .toArray();
        byte[] payload = request.direction() == ScsiPort.Direction.OUT ? request.data() : NONE;
        TaskFile task;
        if (cdb[0] == 0xA1 && cdb.length == 12) {
            task = new TaskFile(
                    (int) cdb[9],
                    (int) cdb[3],
                    (int) cdb[4],
                    (cdb[8] & 0xF) << 24 | cdb[7] << 16 | cdb[6] << 8 | cdb[5],
                    payload);
        } else if (cdb[0] == 0x85 && cdb.length == 16) {
            long extend = cdb[1] & 1;
            long high = extend == 1 ? cdb[11] << 16 | cdb[9] << 8 | cdb[7] : cdb[13] & 0xF;
            task = new TaskFile(
                    (int) cdb[14],
                    (int) ((extend * cdb[3]) << 8 | cdb[4]),
                    (int) ((extend * cdb[5]) << 8 | cdb[6]),
                    high << 24 | cdb[12] << 16 | cdb[10] << 8 | cdb[8],
                    payload);
        } else {
            return Optional.empty();
        }
        boolean agrees = request.direction() == ScsiPort.Direction.NONE
                ? (cdb[2] & 3) == 0
                : ((cdb[2] & 8) != 0) == (request.direction() == ScsiPort.Direction.IN)
                        && (task.command() == 0x92 ? (task.lba() & 0xFF) << 8 | task.count() : task.count()) * 512
                                == request.data().length;
        return agrees ? Optional.of(task) : Optional.empty();
    }

    private static ScsiPort.Reply inquiry(ScsiPort.Request request, CardSpec spec) {
        byte[] data =
                "\0\0\5\2\37\0\0\0ATA     %-16.16sSIM ".formatted(spec.model()).getBytes(ISO_8859_1);
        data[1] = (byte) (spec.removable() ? 0x80 : 0);
        return request.cdb()[1] == 0
                ? good(Arrays.copyOf(data, Math.min(data.length, request.data().length)))
                : check(fixed(0x5, 0x24, 0));
    }

    private static ScsiPort.Reply descriptor(Answer answer, boolean failed, boolean extend) {
        long lba = answer.lba();
        Page sense = new Page(1)
                .put(0, 1, 0x72)
                .put(1, 1, failed ? 0xB : 0x1)
                .put(3, 1, failed ? 0 : 0x1D)
                .put(7, 3, 0x0C090E);
        sense.put(10, 1, extend ? 1 : 0)
                .put(11, 1, answer.error())
                .put(13, 1, answer.count())
                .put(21, 1, answer.status());
        sense.put(15, 1, lba)
                .put(17, 1, lba >> 8)
                .put(19, 1, lba >> 16)
                .put(20, 1, 0x40 | (extend ? 0 : lba >> 24 & 0xF));
        if (extend) {
            sense.put(12, 1, answer.count() >> 8)
                    .put(14, 1, lba >> 24)
                    .put(16, 1, lba >> 32)
                    .put(18, 1, lba >> 40);
        }
        return new ScsiPort.Reply(2, 0, Arrays.copyOf(sense.plain(), 22), answer.data(), Duration.ZERO);
    }
}
