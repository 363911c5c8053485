package io.flashline.demo;

import io.flashline.sim.Fault;
import io.flashline.sim.SimMmcCard;
import io.flashline.sim.SimPlainDisk;
import io.flashline.sim.SimPort;
import java.time.Duration;

/** The demo's SD, eMMC and plain parts, which no maker sells. Those that are overwritten are small. */
enum SdUsbSample implements DemoCard.Source {
    SD("DEMO-SD-512M"),
    EMMC("DEMO-EMMC-8G"),
    STICK("DEMO-USB-512M"),
    IN_READER("DEMO-CARD-512M");

    static final String CATALOG = """
            parts:
              - {number: DEMO-SD-512M, family: sd, capacity-gb: 0.512, model: DEMO, smart-layout: sd-swissbit}
              - {number: DEMO-EMMC-8G, family: emmc, capacity-gb: 8, model: DEMO8G}
              - {number: DEMO-USB-512M, family: usb, capacity-gb: 0.512}
              - {number: DEMO-CARD-512M, family: card-in-reader, capacity-gb: 0.512}
            """;

    private static final long SMALL = 970 * 1024;
    private static final long LARGE = 14_910 * 1024;

    private final String part;

    SdUsbSample(String part) {
        this.part = part;
    }

    @Override
    public String part() {
        return part;
    }

    /** A CID has room for eight hex digits. */
    @Override
    public String serial(String wanted) {
        return (this == SD || this == EMMC) && !wanted.matches("[0-9A-F]{8}")
                ? "%08X".formatted(wanted.hashCode())
                : wanted;
    }

    @Override
    public void insert(SimPort port, String serial, Duration eraseTime, Fault... faults) {
        port.insert(
                switch (this) {
                    case SD ->
                        new SimMmcCard(
                                SimMmcCard.Variant.SD, "DEMO", Integer.parseUnsignedInt(serial, 16), SMALL, faults);
                    case EMMC ->
                        new SimMmcCard(
                                SimMmcCard.Variant.EMMC, "DEMO8G", Integer.parseUnsignedInt(serial, 16), LARGE, faults);
                    case STICK -> new SimPlainDisk(part, SMALL, faults);
                    case IN_READER -> new SimPlainDisk("CARD READER", SMALL, faults);
                });
    }
}
