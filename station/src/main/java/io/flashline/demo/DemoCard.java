package io.flashline.demo;

import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.time.Duration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cards in the demo's tray. */
public enum DemoCard {
    CFAST("CFast", Kind.F300),
    COMPACTFLASH("CompactFlash", Kind.COMPACT_FLASH),
    EUSB("eUSB", Kind.E200),
    CACTUS("Cactus CFast", Kind.CACTUS),
    SSD("SATA SSD", Kind.MICRON),
    PRACTICE("32 MB, for recipe full", Kind.PRACTICE),
    UNKNOWN("Of no known family", Kind.ACME),
    UNKNOWN_CHANGED("No known family, other firmware", Kind.ACME, Fault.OTHER_FIRMWARE),
    WRONG_LABEL("Wrong label", Kind.F300),
    LIES_ABOUT_ERASE("Lies about its erase", Kind.F300, Fault.LIES_ABOUT_ERASE),
    WORN("Worn", Kind.F300, Fault.WORN),
    USED("Used", Kind.F300, Fault.USED),
    LOSES_SPARES("Loses spares", Kind.F300, Fault.LOSES_SPARES_ONCE),
    FORGETS_LOG("Forgets its log", Kind.F300, Fault.FORGETS_LOG),
    LOCKED("Foreign password", Kind.F300, Fault.FOREIGN_PASSWORD),
    BAD_CONTACT("Bad contact", Kind.F300, Fault.CRC_ERRORS),
    SLOW_REGION("Slow region, for recipe full", Kind.PRACTICE, Fault.SLOW_REGION),
    CFEXPRESS("CFexpress", NvmeSample.CFEXPRESS),
    CFEXPRESS_USB("CFexpress on USB", NvmeSample.IN_READER),
    NVME("NVMe SSD", NvmeSample.SSD),
    NVME_WORN("Worn NVMe", NvmeSample.SSD, Fault.WORN),
    NVME_LIES_ABOUT_ERASE("NVMe lies about its erase", NvmeSample.SSD, Fault.LIES_ABOUT_ERASE),
    SD("SD card", SdUsbSample.SD),
    EMMC("eMMC", SdUsbSample.EMMC),
    USB_STICK("USB stick", SdUsbSample.STICK),
    CARD_IN_READER("Card in a plain reader", SdUsbSample.IN_READER),
    SD_WORN("Worn SD card", SdUsbSample.SD, Fault.WORN),
    EMMC_LIES_ABOUT_ERASE("eMMC lies about its erase", SdUsbSample.EMMC, Fault.LIES_ABOUT_ERASE),
    FAKE_STICK("Stick with fake capacity", SdUsbSample.STICK, Fault.WRAPS_AROUND);

    /** A simulated card holds 80 MiB of data, so a surface test needs a small one. */
    static final String PRACTICE_CATALOG =
            "parts:\n  - {number: PRACTICE-32M, family: delkin-f300, capacity-gb: 0.032, read-mbps: 20, write-mbps: 20}\n";

    /** A part, and how its cards get into a slot. */
    interface Source {
        String part();

        /** The nearest serial that such a card can have. */
        default String serial(String wanted) {
            return wanted;
        }

        void insert(SimPort port, String serial, Duration eraseTime, Fault... faults);
    }

    private enum Kind implements Source {
        F300(Model.F300, "BE08TLJF5-3N000-D", "Delkin Devices BE08TLJF5-3N000-D", 16_007_040),
        COMPACT_FLASH(Model.COMPACT_FLASH, "CE02MHWCB-FD000-D", "Delkin Devices CE02MHWCB-FD000-D", 4_097_520),
        E200(Model.E200, "MY0GTQH7A-R4000-D", "Delkin Devices MY0GTQH7A-R4000-D", 1_957_888),
        CACTUS(Model.CACTUS, "KC16GFI-X00S", "CactusFlashCard", 31_293_440),
        MICRON(Model.MICRON, "C300-CTFDDAC064MAG", "C300-CTFDDAC064MAG", 125_045_424),
        /** The catalog does not have it until it is learned. */
        ACME(Model.MICRON, "ACME-64G", "Acme Industrial SSD 64", 125_045_424),
        PRACTICE(Model.F300, "PRACTICE-32M", "PRACTICE-32M", 65_536);

        private final Model family;
        private final String part;
        private final String model;
        private final long sectors;

        Kind(Model family, String part, String model, long sectors) {
            this.family = family;
            this.part = part;
            this.model = model;
            this.sectors = sectors;
        }

        @Override
        public String part() {
            return part;
        }

        @Override
        public void insert(SimPort port, String serial, Duration eraseTime, Fault... faults) {
            port.insert(new SimCard(
                    CardSpec.of(family, model, serial, sectors, faults).erasingIn(eraseTime)));
        }
    }

    private final String caption;

    @SuppressWarnings("ImmutableEnumChecker") // every source is an enum
    private final Source kind;

    private final @Nullable Fault fault;

    DemoCard(String caption, Source kind) {
        this(caption, kind, null);
    }

    DemoCard(String caption, Source kind, @Nullable Fault fault) {
        this.caption = caption;
        this.kind = kind;
        this.fault = fault;
    }

    public String caption() {
        return caption;
    }

    public boolean isGood() {
        return fault == null && this != WRONG_LABEL;
    }

    /** The part number on its label. */
    public String part() {
        return this == WRONG_LABEL ? "BE16TLJF5-3N000-D" : kind.part();
    }

    String serial(String wanted) {
        return kind.serial(wanted);
    }

    void insert(SimPort port, String serial, Duration eraseTime) {
        kind.insert(port, serial, eraseTime, Stream.ofNullable(fault).toArray(Fault[]::new));
    }
}
