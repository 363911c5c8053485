package io.flashline.sim;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.flashline.sim.TaskFile.Answer;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.stream.IntStream;

/** A simulated card. What its family's datasheet does not list, it aborts. */
public final class SimCard {
    private static final long HIDDEN_SECTORS = 4096;

    private final CardSpec spec;
    private final Media media;
    private final SimLock lock;
    private final Sanitizer sanitizer;
    private final Wear wear;
    private final Monitor monitor;
    private final SimFirmware firmware;
    private int lastCommand;
    private boolean standingBy;

    public SimCard(CardSpec spec) {
        this(spec, new MemoryFlash());
    }

    public SimCard(CardSpec spec, Flash flash) {
        this.spec = spec;
        media = new Media(spec, flash);
        lock = new SimLock(spec, media);
        sanitizer = new Sanitizer(spec, media);
        wear = new Wear(spec, media);
        monitor = new Monitor(spec, wear);
        firmware = new SimFirmware(spec.has(Fault.OTHER_FIRMWARE) ? "SIM1.1" : "SIM1.0", spec.faults());
        lock.powerOn();
    }

    public CardSpec spec() {
        return spec;
    }

    /** What was not flushed is lost, and a card with a password comes back locked. */
    public synchronized void powerCycle() {
        media.losePower();
        monitor.losePower();
        lock.powerOn();
        wear.powerOn();
        firmware.powerOn();
        lastCommand = 0;
        standingBy = false;
    }

    /** Whether it was told to stand by, and has since been asked for nothing but its identity and its power mode. */
    public synchronized boolean isStandingBy() {
        return standingBy;
    }

    public synchronized boolean hasPassword() {
        return lock.enabled();
    }

    /** Whether anything was ever written to it, erased on it or put in its logs. */
    public synchronized boolean touched() {
        return media.touched() || monitor.logWritten() || firmware.touched();
    }

    synchronized Answer execute(TaskFile task) {
        boolean prepared = lastCommand == 0xF3;
        lastCommand = task.command();
        standingBy &= task.command() == 0xEC || task.command() == 0xE5;
        if (sanitizer.running() && !spec.has(Model.Has.SANITIZE)) {
            return Answer.BUSY;
        }
        if (sanitizer.running() && task.command() != 0xEC && task.command() != 0xB4) {
            return Answer.ABORTED;
        }
        boolean sata = spec.has(Model.Has.SATA);
        boolean writable = !lock.locked() && !spec.has(Fault.WRITE_PROTECTED);
        return switch (task.command()) {
            case 0xEC -> Answer.of(IdentifyPage.of(spec, firmware.version(), lock.word128(), monitor.enabled()));
            case 0xB0 -> monitor.execute(task, lock.locked());
            case 0x2F ->
                sata
                        ? monitor.readLog(true, (int) task.lba() & 0xFF, (int) (task.lba() >> 8) & 0xFF, task.count())
                        : Answer.ABORTED;
            case 0xF1, 0xF2, 0xF3, 0xF4, 0xF5, 0xF6 -> Answer.of(lock.execute(task, prepared));
            case 0xB4 -> spec.has(Model.Has.SANITIZE) ? sanitizer.execute(task, lock.locked()) : Answer.ABORTED;
            case 0x06 ->
                Answer.of(sata && writable && task.features() == 1 && task.count() == 1 && trim(task.payload()));
            case 0xC0 ->
                Answer.of(spec.has(Model.Has.CFA_ERASE)
                        && writable
                        && media.erase(task.lba(), task.count() == 0 ? 256 : task.count(), 0xFF));
            case 0xC3 -> Answer.of(spec.has(Model.Has.ERASE_ALL) && writable && media.erase(0, spec.sectors(), 0xFF));
            case 0x27, 0xF8 ->
                sata
                        ? Answer.of(0, spec.sectors() - 1 + (spec.has(Fault.HIDDEN_AREA) ? HIDDEN_SECTORS : 0))
                        : Answer.ABORTED;
            case 0x90 ->
                spec.family() == Model.E200
                        ? Answer.ABORTED
                        : new Answer(0x50, spec.has(Fault.FAILS_SELF_TEST) ? 3 : 1, 1, 1, new byte[0]);
            case 0x92 -> Answer.of(sata && !lock.locked() && download(task));
            case 0xE0 -> {
                standingBy = spec.family() != Model.E200;
                flushCache();
                yield Answer.of(standingBy);
            }
            case 0xE5 -> spec.family() == Model.E200 ? Answer.ABORTED : Answer.of(standingBy ? 0 : 0xFF, 0);
            case 0xE7 -> {
                flushCache();
                yield Answer.of(spec.family() != Model.E200);
            }
            case 0x40, 0x42 ->
                media.isUnreadable(task.lba() * 512, (task.count() == 0 ? 256 : task.count()) * 512L)
                        ? new Answer(0x51, 0x40, 0, task.lba(), new byte[0])
                        : Answer.of(spec.family() != Model.E200);
            default -> Answer.ABORTED;
        };
    }

    synchronized void flushCache() {
        media.flushCache();
        monitor.flushCache();
    }

    synchronized void read(long offset, ByteBuffer into) {
        requireOpen(offset, into, true);
        media.read(offset, into);
    }

    synchronized void write(long offset, ByteBuffer from) {
        requireOpen(offset, from, !spec.has(Fault.WRITE_PROTECTED));
        media.write(offset, from);
    }

    private void requireOpen(long offset, ByteBuffer buffer, boolean allowed) {
        lastCommand = 0;
        standingBy = false;
        media.admit(offset, buffer, 512, allowed && !lock.locked() && !sanitizer.running());
    }

    /** The CFast sheets give mode 07h alone. The Micron takes mode 03h too, so that one family has it. */
    private boolean download(TaskFile task) {
        if (task.features() == 0x03 && spec.family() == Model.MICRON) {
            return task.payload().length <= 64 * 512
                    && firmware.receive((task.lba() >> 8 & 0xFFFF) * 512, task.payload())
                    && (!firmware.isComplete() || firmware.activate());
        }
        return task.features() == 0x07 && firmware.receive(0, task.payload()) && firmware.activate();
    }

    private boolean trim(byte[] payload) {
        LongBuffer ranges = ByteBuffer.wrap(payload).order(LITTLE_ENDIAN).asLongBuffer();
        // Only the Micron promises zeros. The CFast cards promise only that reads stay the same.
        int value = spec.family() == Model.MICRON ? 0 : 0xFF;
        return IntStream.range(0, ranges.limit())
                .mapToLong(ranges::get)
                .filter(range -> range >>> 48 != 0)
                .allMatch(range -> media.erase(range & 0xFFFFFFFFFFFFL, range >>> 48, value));
    }
}
