package io.flashline.card;

import io.flashline.disk.Attachment;
import java.util.Locale;

/** How the card behind a USB device is reached. */
public enum Bridge {
    /** By ATA pass-through, if the device answers that. */
    ATA,
    /** Not at all: the device is not even asked, since it hangs on that. */
    PLAIN,
    // NVMe, in each chip's own commands. They go to no other device, where they may mean anything.
    RTL9210,
    JMS583,
    ASM2362;

    /** What a device is, unless a quirk says otherwise. */
    public static Bridge usualFor(Attachment usb) {
        return switch (String.valueOf(usb.adapter()).toLowerCase(Locale.ROOT)) {
            case "0bda:9210" -> RTL9210;
            case "152d:0583" -> JMS583;
            case "174c:2362" -> ASM2362;
            default -> ATA;
        };
    }
}
