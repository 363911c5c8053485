package io.flashline.disk;

import org.jspecify.annotations.Nullable;

/**
 * How a card is connected. This describes the fixture, never the unit.
 *
 * @param adapter a USB bridge's vendor and product id, such as {@code 174c:55aa}
 * @param usbMbps the negotiated USB speed
 */
public record Attachment(
        String port,
        String device,
        Bus bus,
        @Nullable String adapter,
        @Nullable Integer usbMbps,
        boolean simulated) {
    public enum Bus {
        ATA,
        USB,
        OTHER,
        NVME,
        MMC
    }
}
