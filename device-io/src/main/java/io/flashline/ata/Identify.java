package io.flashline.ata;

import io.flashline.card.Geometry;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A card's answer to IDENTIFY DEVICE. */
public final class Identify {
    private static final int CFA_REMOVABLE = 0x848A;
    private static final int CFA_OTHER = 0x844A;
    private static final int CHECKSUM_SIGNATURE = 0xA5;
    private static final Duration ERASE_TIME_UNIT = Duration.ofMinutes(2);

    private final Sector sector;

    public enum Checksum {
        GOOD,
        BAD,
        ABSENT
    }

    /** Words 129 to 155. They mean this only on the families whose datasheets say so. */
    public record VendorWords(
            boolean writeProtected,
            String firmwareDate,
            String firmwareFile,
            String preformatFile,
            String anchorFile,
            int firmwareMajor,
            int firmwareMinor) {}

    public Identify(byte[] bytes) {
        sector = new Sector("IDENTIFY", bytes).requireFilled();
    }

    public Sector sector() {
        return sector;
    }

    /** Most CompactFlash cards carry no checksum. */
    public Checksum checksum() {
        if (sector.u8(510) != CHECKSUM_SIGNATURE) {
            return Checksum.ABSENT;
        }
        return sector.sumsToZero() ? Checksum.GOOD : Checksum.BAD;
    }

    public Optional<String> defect() {
        return checksum() == Checksum.BAD ? sector.checksumDefect() : Optional.empty();
    }

    public String serial() {
        return text(10, 19);
    }

    public String firmware() {
        return text(23, 26);
    }

    public String model() {
        return text(27, 46);
    }

    public long sectors() {
        long extended = lba48() ? sector.number(200, 6) : 0;
        if (extended > 0) {
            return extended;
        }
        long lba28 = sector.number(120, 4);
        return lba28 > 0 ? lba28 : (long) word(1) * word(3) * word(6);
    }

    public int logicalSectorSize() {
        long size = (word(106) & 0xD000) == 0x5000 ? 2 * sector.number(234, 4) : 0;
        return size >= Sector.BYTES && size <= 32768 ? (int) size : Sector.BYTES;
    }

    public long bytes() {
        return sectors() * logicalSectorSize();
    }

    public Optional<String> worldWideName() {
        return valid(87) && bit(87, 8)
                ? Optional.of("%04x%04x%04x%04x".formatted(word(108), word(109), word(110), word(111)))
                : Optional.empty();
    }

    /** Word 0 says so only on a removable card: a fixed CompactFlash card looks like any parallel ATA disk. */
    public boolean cfa() {
        return word(0) == CFA_REMOVABLE || word(0) == CFA_OTHER || supports(83, 2);
    }

    public boolean cfast() {
        return sata() && bit(69, 15);
    }

    public boolean sata() {
        return word(76) != 0 && word(76) != 0xFFFF;
    }

    /** The negotiated link: 1 for 1.5 Gb/s, 2 for 3, 3 for 6, and 0 if unstated. */
    public int sataGeneration() {
        return sata() ? word(77) >> 1 & 7 : 0;
    }

    /** The Ultra DMA mode that the host has chosen, on a parallel cable. */
    public OptionalInt ultraDmaMode() {
        return IntStream.range(0, 7)
                .filter(mode -> bit(53, 2) && bit(88, 8 + mode))
                .max();
    }

    /** A CompactFlash card may have the command and a cache without saying so. */
    public boolean promisesFlush() {
        return supports(83, 12);
    }

    public boolean generalPurposeLogs() {
        return (valid(84) && bit(84, 5)) || (valid(87) && bit(87, 5));
    }

    public boolean keepsErrorLog() {
        return valid(84) && bit(84, 0);
    }

    /** The default one, by which old hosts address the card. Empty if it gives none. */
    public Optional<Geometry> geometry() {
        return word(3) >= 1 && word(3) <= 255 && word(6) >= 1 && word(6) <= 63
                ? Optional.of(new Geometry(word(3), word(6)))
                : Optional.empty();
    }

    public boolean removable() {
        return bit(0, 7);
    }

    public boolean dma() {
        return bit(49, 8);
    }

    public boolean lba48() {
        return supports(83, 10);
    }

    public boolean hostProtectedArea() {
        return supports(82, 10);
    }

    /** Empty where words 82 and 83 are not in use, as on CompactFlash cards that do have SMART. */
    public Optional<Boolean> smartSupported() {
        return valid(83) ? Optional.of(bit(82, 0)) : Optional.empty();
    }

    public Optional<Boolean> smartEnabled() {
        return valid(87) ? Optional.of(bit(85, 0)) : Optional.empty();
    }

    /** Only where the card says so itself. */
    public boolean smartOff() {
        return smartSupported().orElse(false) && !smartEnabled().orElse(true);
    }

    public boolean trim() {
        return word(169) != 0xFFFF && bit(169, 0);
    }

    public boolean zerosAfterTrim() {
        return trim() && bit(69, 14) && bit(69, 5);
    }

    public Security security() {
        return Security.of(word(128));
    }

    /** The security erase time that the card states. At the field's top value it means "longer than this". */
    public Optional<Duration> eraseTime(boolean enhanced) {
        int word = word(enhanced ? 90 : 89);
        int units = word & ((word & 0x8000) == 0 ? 0xFF : 0x7FFF);
        return units == 0 ? Optional.empty() : Optional.of(ERASE_TIME_UNIT.multipliedBy(units));
    }

    public VendorWords vendorWords() {
        return new VendorWords(
                bit(129, 8) || bit(129, 9),
                text(130, 133),
                text(136, 141),
                text(142, 147),
                text(148, 153),
                word(154),
                word(155));
    }

    int word(int index) {
        return sector.u16(2 * index);
    }

    boolean bit(int word, int bit) {
        return (word(word) >> bit & 1) != 0;
    }

    boolean valid(int word) {
        return (word(word) & 0xC000) == 0x4000;
    }

    boolean supports(int word, int bit) {
        return valid(83) && bit(word, bit);
    }

    /** ATA strings swap the bytes of each word. Anything unprintable becomes "?", so it cannot drive a terminal. */
    private String text(int firstWord, int lastWord) {
        StringBuilder text = new StringBuilder();
        for (int i = 2 * firstWord; i < 2 * lastWord + 2 && sector.u8(i ^ 1) != 0; i++) {
            int c = sector.u8(i ^ 1);
            text.append(c >= ' ' && c <= '~' ? (char) c : '?');
        }
        return text.toString().strip();
    }
}
