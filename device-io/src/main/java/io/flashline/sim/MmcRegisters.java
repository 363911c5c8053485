package io.flashline.sim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.sim.SimMmcCard.Variant;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;

/** What a simulated SD card or eMMC says of itself. */
record MmcRegisters(Variant type, String name, int serial, long sectors, Set<Fault> faults) {
    byte[] cid() {
        ByteBuffer cid = ByteBuffer.allocate(16).put((byte) 0xFE);
        if (type == Variant.SD) {
            cid.put("SM%-5.5s".formatted(name).getBytes(ISO_8859_1));
            return cid.put((byte) 0x10).putInt(serial).putShort((short) 0x0183).array();
        }
        cid.put("\1\0%-6.6s".formatted(name).getBytes(ISO_8859_1));
        return cid.put((byte) 0x10).putInt(serial).put((byte) 0x3B).array();
    }

    /** Bit 30 of its OCR. The newer one is like a part that was set to pSLC, which keeps its sector addresses. */
    boolean isAddressedInBytes() {
        return type == Variant.OLD_EMMC && sectors < 1 << 21;
    }

    byte[] csd() {
        String hex = type == Variant.SD
                ? "400e00325b5900%06x7f800a400001".formatted(sectors / 1024 - 1)
                : "d00f00328f5903ffffffffef8a400001";
        byte[] csd = HexFormat.of().parseHex(hex);
        if (isAddressedInBytes()) {
            // C_SIZE, in units of 256 KiB.
            long size = sectors / 512 - 1;
            csd[6] = (byte) (size >> 10);
            csd[7] = (byte) (size >> 2);
            csd[8] = (byte) (size << 6 | 0x3F);
        }
        csd[14] = (byte) (faults.contains(Fault.WRITE_PROTECTED) ? 0x20 : 0);
        return csd;
    }

    byte[] extCsd(boolean written) {
        Page page = new Page(1).put(212, 4, sectors).put(221, 1, 1).put(224, 1, 1);
        page.put(143, 3, faults.contains(Fault.HIDDEN_AREA) ? 4 : 0);
        if (type == Variant.OLD_EMMC) {
            return page.put(192, 1, 5).put(231, 1, 0x15).plain();
        }
        page.put(192, 1, 8).put(231, 1, 0x55).put(254, 8, 3);
        return page.put(267, 1, faults.contains(Fault.LOSES_SPARES) && written ? 2 : 1)
                .put(268, 1, 1)
                .put(269, 1, faults.contains(Fault.WORN) ? 11 : faults.contains(Fault.USED) ? 2 : 1)
                .plain();
    }

    /** Its counters have their highest byte first. */
    Optional<byte[]> makersPage(int argument, boolean written, int powerOns) {
        if (argument != 0x53420001 || faults.contains(Fault.OTHER_CONTROLLER)) {
            return Optional.empty();
        }
        ByteBuffer page = ByteBuffer.allocate(512).put("Swissbit".getBytes(ISO_8859_1));
        page.put(80, (byte) (faults.contains(Fault.WORN) ? 4 : faults.contains(Fault.USED) ? 90 : 99));
        page.putInt(60, 1).putInt(96, faults.contains(Fault.LOSES_SPARES) && written ? 2 : 0);
        return Optional.of(page.putInt(116, powerOns).array());
    }
}
