package io.flashline.sim;

import io.flashline.disk.Attachment;
import io.flashline.disk.DiskException;
import io.flashline.sim.NvmeSpec.Has;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** A simulated NVMe card in a PCIe slot. {@link NvmeReader} puts it behind USB. */
public final class SimNvme implements SimDevice {
    private static final int SUCCESS = 0x000;
    private static final int INVALID_OPCODE = 0x001;
    private static final int INVALID_FIELD = 0x002;
    private static final int INTERNAL_ERROR = 0x006;
    private static final int INVALID_NAMESPACE = 0x00B;
    private static final int SEQUENCE_ERROR = 0x00C;
    private static final int SANITIZING = 0x01D;
    private static final int INVALID_IMAGE = 0x107;
    private static final int NEEDS_RESET = 0x10B;
    private static final int INVALID_LOG = 0x109;
    private static final int INVALID_FORMAT = 0x10A;

    private final NvmeSpec spec;
    private final Media media;
    private final SimFirmware firmware;
    private final EraseClock sanitizing;
    private final List<Integer> selfTests = new ArrayList<>();
    private int selfTestInHand;
    private int powerOns;
    private int sanitizeWord;
    private int sanitizeState;
    private boolean secondErased;

    public SimNvme(NvmeSpec spec) {
        this(spec, new MemoryFlash());
    }

    public SimNvme(NvmeSpec spec, Flash flash) {
        this.spec = spec;
        media = Media.cached(spec.bytes() / 512, spec.faults(), flash);
        firmware = new SimFirmware("SIM1.0", spec.faults());
        sanitizing = new EraseClock(spec.faults());
    }

    /** Whether anything was ever written to it or erased on it. */
    public synchronized boolean touched() {
        return media.touched() || firmware.touched();
    }

    public synchronized boolean secondNamespaceErased() {
        return secondErased;
    }

    @Override
    public Attachment attachment(String port) {
        return new Attachment(port, port, Attachment.Bus.NVME, null, null, true);
    }

    @Override
    public synchronized void powerCycle() {
        media.losePower();
        firmware.powerOn();
        powerOns++;
    }

    @Override
    public long bytes() {
        return spec.bytes();
    }

    @Override
    public Reply send(Request request) {
        throw new DiskException(DiskException.Kind.NO_PASS_THROUGH, "The device takes no SCSI commands.");
    }

    @Override
    public int sectorSize() {
        return spec.sectorSize();
    }

    @Override
    public OptionalInt namespace() {
        return OptionalInt.of(1);
    }

    @Override
    public synchronized Completion admin(Command command) {
        if (sanitizing.running() && !command.reads()) {
            return status(SANITIZING);
        }
        if (spec.has(Fault.BLOCK_SID) && (command.opcode() == 0x80 || command.opcode() == 0x84)) {
            return status(command.opcode() == 0x80 ? INVALID_FORMAT : INVALID_FIELD);
        }
        return switch (command.opcode()) {
            case 0x82 ->
                spec.has(Fault.OPAL_LOCKED) && command.word(10) == 0x01000100
                        ? page(command, NvmeIdentify.lockedDiscovery())
                        : status(INVALID_OPCODE);
            case 0x02 -> log(command);
            case 0x06 -> identify(command);
            case 0x10 -> status(commit(command.word(10) >> 3 & 7));
            case 0x11 ->
                status(
                        4 * (command.word(10) + 1) == command.data().length
                                        && (!spec.has(Fault.WHOLE_FIRMWARE_PIECES) || command.data().length % 4096 == 0)
                                        && firmware.receive(4L * command.word(11), command.data())
                                ? SUCCESS
                                : INVALID_FIELD);
            case 0x14 -> status(spec.has(Has.SELF_TEST) ? selfTest(command.word(10)) : INVALID_OPCODE);
            case 0x80 -> status(spec.has(Has.FORMAT) ? format(command) : INVALID_OPCODE);
            case 0x84 -> status(spec.has(Has.SANITIZE) ? sanitize(command) : INVALID_OPCODE);
            default -> status(INVALID_OPCODE);
        };
    }

    @Override
    public synchronized void read(long offset, ByteBuffer into) {
        media.admit(offset, into, sectorSize(), !sanitizing.running() && !spec.has(Fault.OPAL_LOCKED));
        media.read(offset, into);
    }

    @Override
    public synchronized void write(long offset, ByteBuffer from) {
        media.admit(
                offset,
                from,
                sectorSize(),
                !sanitizing.running() && !spec.has(Fault.WRITE_PROTECTED) && !spec.has(Fault.OPAL_LOCKED));
        media.write(offset, from);
    }

    @Override
    public synchronized void flush() {
        media.flushCache();
    }

    @Override
    public synchronized boolean resetController() {
        if (!spec.has(Fault.FIRMWARE_NEEDS_POWER_CYCLE)) {
            firmware.powerOn();
        }
        return true;
    }

    private int commit(int action) {
        if (action == 3 && spec.has(Fault.FIRMWARE_NEEDS_RESET)) {
            return 0x112;
        }
        return !firmware.activate()
                ? INVALID_IMAGE
                : spec.has(Fault.FIRMWARE_NEEDS_POWER_CYCLE) ? NEEDS_RESET : SUCCESS;
    }

    private Completion identify(Command command) {
        return switch (command.word(10) & 0xFF) {
            case 0 ->
                command.namespace() == 1 ? page(command, NvmeIdentify.namespace(spec)) : status(INVALID_NAMESPACE);
            case 1 -> page(command, NvmeIdentify.controller(spec, firmware.version()));
            case 2 -> page(command, NvmeIdentify.namespaces(spec));
            default -> status(INVALID_FIELD);
        };
    }

    private Completion log(Command command) {
        if (4 * ((command.word(10) >>> 16) + 1) != command.data().length) {
            return status(INVALID_FIELD);
        }
        return switch (command.word(10) & 0xFF) {
            case 0x01 -> page(command, new byte[0]);
            case 0x02 -> page(command, healthLog());
            case 0x06 -> spec.has(Has.SELF_TEST) ? page(command, selfTestLog()) : status(INVALID_LOG);
            case 0x81 -> spec.has(Has.SANITIZE) ? page(command, sanitizeLog()) : status(INVALID_LOG);
            default -> status(INVALID_LOG);
        };
    }

    private byte[] healthLog() {
        boolean worn = spec.has(Fault.WORN);
        boolean used = worn || spec.has(Fault.USED);
        long earlierSectors = spec.has(Fault.HEAVILY_WRITTEN) ? 200 * spec.bytes() / 512 : 0;
        int errors = (spec.has(Fault.ARRIVES_WITH_ERRORS) ? 300 : 0)
                + (spec.has(Fault.UNCORRECTABLE_ERRORS) && media.touched() ? 2 : 0);
        // New drives come with a few unsafe shutdowns and error entries.
        return new Page(1)
                .put(0, 1, worn ? 0x05 : 0)
                .put(1, 2, 273 + 36)
                .put(3, 1, worn ? 4 : spec.has(Fault.LOSES_SPARES) && media.touched() ? 97 : 100)
                .put(4, 1, 10)
                .put(5, 1, worn ? 104 : used ? 7 : 0)
                .put(32, 8, (media.sectorsRead() + 999) / 1000)
                .put(48, 8, (earlierSectors + media.sectorsWritten() + 999) / 1000)
                .put(112, 8, powerOns + (used ? 900 : 3))
                .put(128, 8, used ? 8760 : 0)
                .put(144, 8, 2)
                .put(160, 8, errors)
                .put(176, 8, 1 + errors)
                .plain();
    }

    private int selfTest(int code) {
        if (code == 0xF && selfTestInHand != 0) {
            endSelfTest(1);
        }
        selfTestInHand = code == 1 || code == 2 ? code : selfTestInHand;
        return code == 1 || code == 2 || code == 0xF ? SUCCESS : INVALID_FIELD;
    }

    /** A test is half done at the first look, and over at the second. */
    private byte[] selfTestLog() {
        Page page = new Page(2).put(0, 1, selfTestInHand).put(1, 1, selfTestInHand == 0 ? 0 : 50);
        for (int i = 0; i < 20; i++) {
            page.put(4 + 28 * i, 1, i < selfTests.size() ? selfTests.get(i) : 0xF);
        }
        if (selfTestInHand != 0) {
            endSelfTest(spec.has(Fault.FAILS_SELF_TEST) ? 7 : 0);
        }
        return page.plain();
    }

    private void endSelfTest(int result) {
        selfTests.add(0, selfTestInHand << 4 | result);
        selfTestInHand = 0;
    }

    /** Without a secure erase setting, it leaves the data where it is. */
    private int format(Command command) {
        int erase = command.word(10) >> 9 & 7;
        if (spec.has(Fault.FROZEN)) {
            return SEQUENCE_ERROR;
        }
        if ((command.word(10) & 0x31FF) != (spec.has(Has.LARGE_SECTORS) ? 1 : 0)) {
            return INVALID_FORMAT;
        }
        if (erase > 2 || (command.namespace() != 1 && command.namespace() != -1)) {
            return INVALID_FIELD;
        }
        secondErased |= command.namespace() == -1 || spec.has(Has.FORMAT_OF_ALL_NAMESPACES);
        return erase == 0 || erase(erase == 2, 0) ? SUCCESS : INTERNAL_ERROR;
    }

    private int sanitize(Command command) {
        int action = command.word(10) & 7;
        if (action < 2 || action > 4) {
            return INVALID_FIELD;
        }
        secondErased = true;
        sanitizeWord = command.word(10);
        sanitizeState = erase(action == 4, action == 3 ? command.word(11) : 0) ? 1 : 3;
        sanitizing.start(spec.eraseTime());
        return SUCCESS;
    }

    private byte[] sanitizeLog() {
        return new Page(1)
                .put(0, 2, sanitizing.progress())
                .put(2, 2, sanitizing.running() ? 2 : sanitizeState)
                .put(4, 4, sanitizeWord)
                .put(8, 8, -1)
                .put(16, 4, -1)
                .plain();
    }

    private boolean erase(boolean crypto, int value) {
        return crypto ? media.changeKey() : media.erase(0, spec.bytes() / 512, value);
    }

    private static Completion page(Command command, byte[] page) {
        return new Completion(SUCCESS, Arrays.copyOf(page, command.data().length));
    }

    private static Completion status(int status) {
        return new Completion(status, new byte[0]);
    }
}
