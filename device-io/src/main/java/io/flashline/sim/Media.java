package io.flashline.sim;

import io.flashline.disk.Blocks;
import io.flashline.disk.DiskException;
import io.flashline.disk.Pause;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A simulated card's user data, with the faults that touch it. */
final class Media {
    private static final int SLOW_BYTES_PER_SECOND = 4_000_000;

    private final CardSpec spec;
    private long lastWriteEnd;
    private final CachedFlash flash;
    private long sectorsWritten;
    private long sectorsRead;
    private int erases;
    private @Nullable Long scrambleKey;

    Media(CardSpec spec, Flash flash) {
        this.spec = spec;
        this.flash = new CachedFlash(
                spec.has(Fault.DROPS_PAST_ITS_END)
                        ? new FakeFlash(flash, Math.min(16 << 20, spec.bytes() / 4), (int)
                                Math.min(6144, spec.sectors() * 3 / 64))
                        : flash);
    }

    /** For a card of no ATA family. Of a family, the media takes only whether it has a write cache. */
    static Media cached(long sectors, Set<Fault> faults, Flash flash) {
        return new Media(CardSpec.of(Model.F300, "", "", sectors, faults.toArray(Fault[]::new)), flash);
    }

    /** Throws if the transfer is not whole sectors of this card, or if the card does not take it now. */
    void admit(long offset, ByteBuffer buffer, int sectorSize, boolean taken) {
        if ((offset | buffer.limit()) % sectorSize != 0 || offset + buffer.limit() > spec.bytes()) {
            throw new IllegalArgumentException(
                    "not whole sectors of this card: " + buffer.limit() + " bytes at " + offset);
        }
        if (!taken) {
            throw new DiskException(
                    DiskException.Kind.MEDIA,
                    "The card refused a transfer of " + Blocks.describe(offset, buffer.limit(), sectorSize) + ".");
        }
    }

    void flushCache() {
        if (!spec.has(Fault.IGNORES_FLUSH)) {
            flash.flush();
        }
    }

    void losePower() {
        flash.losePower();
    }

    /** Whether the flash cannot give these bytes. */
    boolean isUnreadable(long offset, long length) {
        return (spec.has(Fault.UNREADABLE_SECTOR) || spec.has(Fault.UNREADABLE_WITHOUT_CAUSE))
                && coversMiddle(offset, length);
    }

    private boolean coversMiddle(long offset, long length) {
        long middle = spec.sectors() / 2 * 512;
        return offset <= middle && middle < offset + length;
    }

    void read(long offset, ByteBuffer into) {
        if (isUnreadable(offset, into.limit())
                || (spec.has(Fault.LINK_TIMES_OUT) && coversMiddle(offset, into.limit()))) {
            throw new DiskException(
                    spec.has(Fault.UNREADABLE_SECTOR) ? DiskException.Kind.MEDIA : DiskException.Kind.TRANSPORT,
                    "A read failed in " + Blocks.describe(offset, into.limit(), 512) + ".");
        }
        transfer(offset, into, flash::read);
        sectorsRead += into.limit() / 512;
        if (scrambleKey != null) {
            scramble(offset, into, scrambleKey);
        }
        if (spec.has(Fault.FLIPS_LAST_BIT) && offset + into.limit() == spec.bytes()) {
            into.put(into.limit() - 1, (byte) (into.get(into.limit() - 1) ^ 1));
        }
    }

    void write(long offset, ByteBuffer from) {
        sectorsWritten += from.limit() / 512;
        if (spec.has(Fault.BLOCK_MAPPED) && from.limit() <= 4096 && offset != lastWriteEnd) {
            Pause.of(Duration.ofMillis(100));
        }
        lastWriteEnd = offset + from.limit();
        if (spec.has(Fault.DROPS_WRITES)) {
            return;
        }
        ByteBuffer stored = from;
        if (scrambleKey != null) {
            stored = ByteBuffer.allocate(from.limit()).put(0, from, 0, from.limit());
            scramble(offset, stored, scrambleKey);
        }
        transfer(offset, stored, flash::write);
        if (!spec.has(Model.Has.WRITE_CACHE)) {
            flushCache();
        }
    }

    /** Returns false if the card aborts the erase. */
    boolean erase(long sector, long sectors, int value) {
        long end = Math.min(sector + sectors, spec.has(Fault.ERASES_HALF) ? spec.sectors() / 2 : spec.sectors());
        if (spec.has(Fault.ABORTS_ERASE) || sector + sectors > spec.sectors()) {
            return false;
        }
        erases++;
        if (!spec.has(Fault.LIES_ABOUT_ERASE) && end > sector) {
            flash.fill(sector * 512, (end - sector) * 512, (byte) value);
            scrambleKey = sectors == spec.sectors() ? null : scrambleKey;
        }
        return true;
    }

    /** After a change of key, old data reads as noise. */
    boolean changeKey() {
        boolean accepted = erase(0, spec.sectors(), 0);
        if (accepted && !spec.has(Fault.LIES_ABOUT_ERASE) && !spec.has(Fault.ERASES_HALF)) {
            scrambleKey = new SecureRandom().nextLong();
        }
        return accepted;
    }

    long sectorsWritten() {
        return sectorsWritten;
    }

    long sectorsRead() {
        return sectorsRead;
    }

    int erases() {
        return erases;
    }

    boolean touched() {
        return sectorsWritten > 0 || erases > 0;
    }

    private void transfer(long offset, ByteBuffer buffer, BiConsumer<Long, ByteBuffer> io) {
        long real = spec.has(Fault.WRAPS_AROUND) ? Long.highestOneBit(spec.bytes() / 4) : spec.bytes();
        for (int at = 0; at < buffer.limit(); ) {
            long place = (offset + at) % real;
            int length = (int) Math.min(buffer.limit() - at, real - place);
            io.accept(place, buffer.slice(at, length));
            at += length;
        }
        if (spec.has(Fault.SLOW)
                || (spec.has(Fault.SLOW_REGION) && offset * 4 / spec.bytes() == 1)
                || (spec.has(Fault.SLOWS_DOWN) && sectorsWritten > 2 * spec.sectors())) {
            Pause.of(Duration.ofSeconds(buffer.limit()).dividedBy(SLOW_BYTES_PER_SECOND));
        }
    }

    private static void scramble(long offset, ByteBuffer buffer, long key) {
        for (int at = 0; at < buffer.limit(); at++) {
            buffer.put(at, (byte) (buffer.get(at) ^ (((key + offset + at) * 0x9E3779B97F4A7C15L) >>> 29)));
        }
    }
}
