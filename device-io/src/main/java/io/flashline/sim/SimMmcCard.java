package io.flashline.sim;

import io.flashline.ata.Registers;
import io.flashline.disk.Attachment;
import io.flashline.disk.Blocks;
import io.flashline.disk.DiskException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A simulated SD card or eMMC on a native host. To a command that it does not know, it gives no answer. */
public final class SimMmcCard implements SimDevice {
    public enum Variant {
        /** Answers CMD56 as Swissbit's cards do. */
        SD,
        /** Version 4.41: a secure erase, but no sanitize and no health. */
        OLD_EMMC,
        EMMC
    }

    private static final int ADDRESS = 0x4567;
    private static final int READY = 0x900;
    private static final int ERASE_SEQUENCE_ERROR = 1 << 28;
    private static final int GENERAL_ERROR = 1 << 19;
    private static final int BOOT_BYTES = 128 << 10;
    private static final int BOOT_BUS = 177;
    private static final byte[] NONE = {};

    private int powerOns = 2;

    private final MmcRegisters registers;
    private final Media media;
    private final List<MmcCommand> received = new ArrayList<>();
    private final byte[] bootSettings = new byte[3];
    private final List<Media> bootAreas;
    private long eraseFrom = -1;
    private long eraseTo = -1;
    private int errors;
    private boolean purged;

    /** The sectors are a multiple of 1,024. */
    public SimMmcCard(Variant type, String name, int serial, long sectors, Fault... faults) {
        this(type, name, serial, sectors, new MemoryFlash(), faults);
    }

    public SimMmcCard(Variant type, String name, int serial, long sectors, Flash flash, Fault... faults) {
        registers = new MmcRegisters(type, name, serial, sectors, Set.of(faults));
        media = Media.cached(sectors, Set.of(faults), flash);
        bootAreas = Stream.generate(() -> Media.cached(BOOT_BYTES / 512, Set.of(faults), new MemoryFlash()))
                .limit(type == Variant.SD ? 0 : 2)
                .toList();
    }

    public synchronized boolean touched() {
        return media.touched();
    }

    public synchronized List<MmcCommand> received() {
        return List.copyOf(received);
    }

    /** Whether a sanitize has followed the last erase, so that no old copy is left in the flash. */
    public synchronized boolean purged() {
        return purged;
    }

    @Override
    public Attachment attachment(String port) {
        return new Attachment(port, port, Attachment.Bus.MMC, null, null, true);
    }

    @Override
    public synchronized void powerCycle() {
        media.losePower();
        bootAreas.forEach(Media::losePower);
        powerOns++;
        errors = 0;
    }

    @Override
    public long bytes() {
        return registers.sectors() * 512;
    }

    @Override
    public Reply send(Request request) {
        throw new DiskException(DiskException.Kind.NO_PASS_THROUGH, "The device takes no SCSI commands.");
    }

    @Override
    public int sectorSize() {
        return 512;
    }

    @Override
    public Optional<Registers> mmcRegisters() {
        return Optional.of(new Registers(
                registers.type() == Variant.SD, ADDRESS, Map.of("cid", registers.cid(), "csd", registers.csd())));
    }

    @Override
    public synchronized List<Response> sendMmc(List<MmcCommand> commands) {
        List<Response> responses = new ArrayList<>();
        for (MmcCommand command : commands) {
            received.add(command);
            int status = READY | errors;
            errors = 0;
            responses.add(new Response(
                    status,
                    execute(command)
                            .orElseThrow(() -> new DiskException(
                                    DiskException.Kind.TIMEOUT,
                                    "CMD" + command.opcode() + " got no answer in time."))));
        }
        return responses;
    }

    @Override
    public synchronized void discard(long offset, long length, boolean secure) {
        DiskException.unless(
                !secure || registers.type() != Variant.SD, DiskException.Kind.NO_PASS_THROUGH, "No secure discard.");
        DiskException.unless(erase(offset / 512, length / 512), DiskException.Kind.TRANSPORT, "A discard failed.");
    }

    @Override
    public <T> T inBootArea(int number, Function<Blocks, T> work) {
        DiskException.unless(
                number < bootAreas.size(), DiskException.Kind.NO_PASS_THROUGH, "The device has no boot areas.");
        return work.apply(new BootArea(bootAreas.get(number)));
    }

    private record BootArea(Media media) implements Blocks {
        @Override
        public long bytes() {
            return BOOT_BYTES;
        }

        @Override
        public int sectorSize() {
            return SECTOR_BYTES;
        }

        @Override
        public void read(long offset, ByteBuffer into) {
            media.read(offset, into);
        }

        @Override
        public void write(long offset, ByteBuffer from) {
            media.write(offset, from);
        }

        @Override
        public void flush() {
            media.flushCache();
        }
    }

    @Override
    public synchronized void read(long offset, ByteBuffer into) {
        media.read(offset, into);
    }

    @Override
    public synchronized void write(long offset, ByteBuffer from) {
        DiskException.unless(
                !registers.faults().contains(Fault.WRITE_PROTECTED), DiskException.Kind.TRANSPORT, "A write failed.");
        media.write(offset, from);
    }

    @Override
    public synchronized void flush() {
        media.flushCache();
    }

    private Optional<byte[]> execute(MmcCommand command) {
        boolean reads = command.transfer() == DataPhase.READ_BLOCK;
        if (command.opcode() == 13) {
            return Optional.of(NONE).filter(none -> command.argument() >>> 16 == ADDRESS);
        }
        if (registers.type() == Variant.SD) {
            return command.opcode() == 56 && reads
                    ? registers.makersPage(command.argument(), media.touched(), powerOns)
                    : Optional.empty();
        }
        long sector = Integer.toUnsignedLong(command.argument()) / (registers.isAddressedInBytes() ? 512 : 1);
        switch (command.opcode()) {
            case 8 -> {
                byte[] page = registers.extCsd(media.touched());
                System.arraycopy(bootSettings, 0, page, BOOT_BUS, bootSettings.length);
                page[226] = BOOT_BYTES >> 17;
                return Optional.of(page).filter(unused -> reads);
            }
            case 35 -> eraseFrom = sector;
            case 36 -> eraseTo = sector;
            case 38 -> {
                if (eraseFrom < 0 || eraseTo < eraseFrom) {
                    errors = ERASE_SEQUENCE_ERROR;
                } else if (!erase(eraseFrom, eraseTo - eraseFrom + 1)) {
                    errors = GENERAL_ERROR;
                }
                eraseFrom = -1;
            }
            case 6 -> {
                int index = command.argument() >> 16 & 0xFF;
                purged |= registers.type() == Variant.EMMC && command.argument() >>> 8 == 0x03A501;
                if (index == BOOT_BUS || index == BOOT_BUS + 2) {
                    bootSettings[index - BOOT_BUS] = (byte) (command.argument() >> 8);
                }
            }
            default -> {
                return Optional.empty();
            }
        }
        return Optional.of(NONE);
    }

    private boolean erase(long sector, long sectors) {
        purged = false;
        return media.erase(sector, sectors, registers.type() == Variant.SD ? 0xFF : 0);
    }
}
