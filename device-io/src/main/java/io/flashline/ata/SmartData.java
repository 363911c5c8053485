package io.flashline.ata;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** SMART READ DATA, with the thresholds where the card gave them. */
public final class SmartData {
    private static final int ENTRIES = 30;
    private static final int ENTRY_BYTES = 12;
    private static final int HIGHEST_VALUE = 0xFD;
    private static final int SELF_TEST_STATUS = 363;
    private static final int OFFLINE_CAPABILITY = 367;
    private static final int CAN_SELF_TEST = 0x10;

    private final Sector data;
    private final @Nullable Sector thresholds;

    public record Attribute(int id, int flags, int value, int worst, int threshold, long raw) {
        public boolean preFail() {
            return (flags & 1) != 0;
        }

        /** Advisory attributes count too: a worn card may flag its erase count as advisory only. */
        public boolean atThreshold() {
            return threshold > 0 && threshold <= HIGHEST_VALUE && value <= threshold;
        }
    }

    public SmartData(byte[] data, byte @Nullable [] thresholds) {
        this.data = new Sector("SMART data", data).requireFilled();
        this.thresholds = thresholds == null ? null : new Sector("SMART thresholds", thresholds).requireFilled();
    }

    public Sector data() {
        return data;
    }

    public Optional<Sector> thresholds() {
        return Optional.ofNullable(thresholds);
    }

    public Optional<String> defect() {
        return data.checksumDefect().or(() -> thresholds().flatMap(Sector::checksumDefect));
    }

    public List<Attribute> attributes() {
        return entries(data)
                .mapToObj(at -> new Attribute(
                        data.u8(at),
                        data.u16(at + 1),
                        data.u8(at + 3),
                        data.u8(at + 4),
                        threshold(data.u8(at)),
                        data.number(at + 5, 6)))
                .toList();
    }

    public Optional<Attribute> attribute(int id) {
        return attributes().stream().filter(attribute -> attribute.id() == id).findFirst();
    }

    /** Where an attribute's 12 bytes begin in the data sector. */
    public OptionalInt offsetOf(int id) {
        return find(data, id);
    }

    /** IDENTIFY word 84 claims a self-test on cards that abort it. This bit does not. */
    public boolean canSelfTest() {
        return (data.u8(OFFLINE_CAPABILITY) & CAN_SELF_TEST) != 0;
    }

    /** The result in the high nibble (0 passed, 15 running), and the tenths left in the low one. */
    public int selfTestStatus() {
        return data.u8(SELF_TEST_STATUS);
    }

    // By id, not by position: real cards leave entries out.
    private int threshold(int id) {
        return thresholds()
                .map(table ->
                        find(table, id).stream().map(at -> table.u8(at + 1)).sum())
                .orElse(0);
    }

    private static OptionalInt find(Sector table, int id) {
        return entries(table).filter(at -> table.u8(at) == id).findFirst();
    }

    private static IntStream entries(Sector table) {
        return IntStream.range(0, ENTRIES).map(i -> 2 + i * ENTRY_BYTES).filter(at -> table.u8(at) != 0);
    }
}
