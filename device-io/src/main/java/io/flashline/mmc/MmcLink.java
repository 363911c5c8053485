package io.flashline.mmc;

import io.flashline.disk.DiskException;
import io.flashline.disk.MmcPort;
import io.flashline.disk.MmcPort.DataPhase;
import io.flashline.disk.MmcPort.MmcCommand;
import io.flashline.disk.MmcPort.Response;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every command that the station sends to an SD card or eMMC. Partitioning, write reliability and permanent write
 * protection can be set only once, so there is no way here to write the CSD, or any EXT_CSD byte but SANITIZE_START and the two that say how it boots.
 */
record MmcLink(MmcPort port, int address) {
    private static final int SWITCH = 6;
    private static final int SEND_EXT_CSD = 8;
    private static final int SEND_STATUS = 13;
    private static final int ERASE_GROUP_START = 35;
    private static final int ERASE_GROUP_END = 36;
    private static final int ERASE = 38;
    private static final int GEN_CMD = 56;
    private static final int WRITE_1_TO_SANITIZE_START = 0x03A50101;

    /** The card status bits that report a failure, with those for an erase that was skipped or reset. */
    private static final int ERRORS = 0xFFF8A080;

    private static final Duration BRIEF = Duration.ofSeconds(10);
    private static final Duration ERASE_TIMEOUT = Duration.ofMinutes(10);
    /** The standard gives no time for it, and the kernel's own limit of four minutes is too short for some. */
    private static final Duration SANITIZE_TIMEOUT = Duration.ofHours(2);

    /** A card that was put in behind the kernel's back has no address yet, and does not answer. */
    void requireAnswer() {
        port.sendMmc(List.of(status()));
    }

    byte[] extCsd() {
        return transfer(SEND_EXT_CSD, 0, DataPhase.READ_BLOCK);
    }

    byte[] readMakersPage(int argument) {
        return transfer(GEN_CMD, argument, DataPhase.READ_BLOCK);
    }

    void prepareMakersPage(int argument) {
        transfer(GEN_CMD, argument, DataPhase.WRITE_ZEROS);
    }

    /** An eMMC's plain erase, from one address to another inclusive. */
    void erase(long first, long last) {
        perform(
                "ERASE",
                new MmcCommand(ERASE_GROUP_START, (int) first, DataPhase.NONE, BRIEF),
                new MmcCommand(ERASE_GROUP_END, (int) last, DataPhase.NONE, BRIEF),
                new MmcCommand(ERASE, 0, DataPhase.BUSY, ERASE_TIMEOUT));
    }

    void sanitize() {
        perform("SANITIZE", new MmcCommand(SWITCH, WRITE_1_TO_SANITIZE_START, DataPhase.BUSY, SANITIZE_TIMEOUT));
    }

    /** The lowest three bits of the first choose the area that is in use, which is the kernel's business. */
    void setBoot(int partitionConfig, int bootBus) {
        perform(
                "The boot setting",
                writeByte(ExtCsd.BOOT_BUS_CONDITIONS, bootBus & 0x1F),
                writeByte(ExtCsd.PARTITION_CONFIG, partitionConfig & 0x78));
    }

    private static MmcCommand writeByte(int index, int value) {
        return new MmcCommand(SWITCH, 0x03000001 | index << 16 | value << 8, DataPhase.BUSY, BRIEF);
    }

    private byte[] transfer(int opcode, int argument, DataPhase transfer) {
        return port.sendMmc(List.of(new MmcCommand(opcode, argument, transfer, BRIEF)))
                .get(0)
                .data();
    }

    /** A failure shows in the response after its own. So the status is read first, to clear it, and again last. */
    private void perform(String name, MmcCommand... commands) {
        requireAnswer();
        for (Response response : port.sendMmc(
                Stream.concat(Stream.of(commands), Stream.of(status())).toList())) {
            DiskException.unless(
                    (response.status() & ERRORS) == 0,
                    DiskException.Kind.REJECTED,
                    "%s was refused by the card (status %08Xh).".formatted(name, response.status()));
        }
    }

    private MmcCommand status() {
        return new MmcCommand(SEND_STATUS, address << 16, DataPhase.NONE, BRIEF);
    }
}
