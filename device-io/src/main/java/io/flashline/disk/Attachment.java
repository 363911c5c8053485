package io.flashline.disk;

import org.jspecify.annotations.Nullable;

/**
 * How a card is connected. This describes the fixture, never the unit.
 *
 * @param adapter a USB bridge's vendor and product id, such as {@code 174c:55aa}
 * @param usbMbps the negotiated USB speed
 * @param adapterRevision the bridge's bcdDevice, such as {@code 0414}
 */
public record Attachment(
        String port,
        String device,
        Bus bus,
        @Nullable String adapter,
        @Nullable Integer usbMbps,
        boolean simulated,
        @Nullable String adapterRevision) {
    public Attachment(
            String port,
            String device,
            Bus bus,
            @Nullable String adapter,
            @Nullable Integer usbMbps,
            boolean simulated) {
        this(port, device, bus, adapter, usbMbps, simulated, null);
    }

    public enum Bus {
        ATA,
        USB,
        OTHER,
        NVME,
        MMC
    }
}
