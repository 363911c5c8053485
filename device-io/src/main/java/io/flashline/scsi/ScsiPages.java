package io.flashline.scsi;

import io.flashline.card.Capability;
import io.flashline.card.Context;
import io.flashline.card.Fields;
import io.flashline.card.Identity;
import io.flashline.card.Protocol;
import io.flashline.card.Quirk;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Decodes the answers to INQUIRY and READ CAPACITY. */
final class ScsiPages {
    static final String INQUIRY = "scsi-inquiry";
    static final String CAPACITY = "scsi-capacity";
    static final String USB_SERIAL = "usb-serial";
    static final int INQUIRY_BYTES = 36;
    static final int SHORT_CAPACITY_BYTES = 8;
    static final int LONG_CAPACITY_BYTES = 32;
    private static final int REMOVABLE_MEDIUM = 0x80;

    private ScsiPages() {}

    /** The serial is the label's: a reader reports its own for every card, and many sticks share one. */
    static Identity identity(Map<String, byte[]> pages, String serial, boolean inReader) {
        List<String> defects = new ArrayList<>();
        byte[] given = pages.getOrDefault(INQUIRY, new byte[0]);
        if (given.length < INQUIRY_BYTES) {
            defects.add("The answer to INQUIRY has " + given.length + " bytes, not " + INQUIRY_BYTES + ".");
        }
        Fields inquiry = new Fields(Arrays.copyOf(given, INQUIRY_BYTES));
        String vendor = inquiry.text(8, 8);
        String product = inquiry.text(16, 16);
        Map<String, String> details = new LinkedHashMap<>();
        details.put("vendor", vendor);
        details.put("product", product);
        Optional.ofNullable(pages.get(USB_SERIAL))
                .ifPresent(bytes -> details.put(USB_SERIAL, new Fields(bytes).text(0, bytes.length)));

        ByteBuffer capacity = ByteBuffer.wrap(pages.getOrDefault(CAPACITY, new byte[0]));
        long sectors = 0;
        int sectorSize = 0;
        if (capacity.limit() == SHORT_CAPACITY_BYTES || capacity.limit() == LONG_CAPACITY_BYTES) {
            boolean isShort = capacity.limit() == SHORT_CAPACITY_BYTES;
            sectors = 1 + (isShort ? Integer.toUnsignedLong(capacity.getInt()) : capacity.getLong());
            sectorSize = capacity.getInt();
        }
        if (sectors <= 0 || sectorSize <= 0) {
            defects.add("The answer to READ CAPACITY gives no size.");
        }
        return new Identity(
                Protocol.SCSI,
                inReader ? Identity.CARD_IN_READER : (vendor + " " + product).strip(),
                serial,
                inReader ? "" : inquiry.text(32, 4),
                sectors,
                sectorSize,
                null,
                removable(inquiry.bytes()) ? Set.of(Capability.REMOVABLE) : Set.of(),
                details,
                defects,
                pages);
    }

    static boolean removable(byte[] inquiry) {
        return (inquiry[1] & REMOVABLE_MEDIUM) != 0;
    }

    static boolean inReader(Map<String, byte[]> pages, Context context) {
        return context.quirksOf(identity(pages, "", false)).contains(Quirk.IN_READER);
    }
}
