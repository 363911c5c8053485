package io.flashline.nvme;

import io.flashline.card.Fields;

/** Identify Controller. */
record Controller(Fields page) {
    private static final int OACS = 256;
    private static final int FRMW = 260;
    private static final int FWUG = 319;
    private static final int SANICAP = 328;
    private static final int FNA = 524;
    private static final int VWC = 525;

    int vendor() {
        return (int) page.number(0, 2);
    }

    String serial() {
        return page.text(4, 20);
    }

    String model() {
        return page.text(24, 40);
    }

    String firmware() {
        return page.text(64, 8);
    }

    /** Zero if it does not say. */
    long totalBytes() {
        return page.number(280, 16);
    }

    boolean hasRoomForNamespaces() {
        return page.number(516, 4) != 1;
    }

    boolean hasSecurity() {
        return page.bit(OACS, 0);
    }

    boolean canFormat() {
        return page.bit(OACS, 1);
    }

    boolean managesNamespaces() {
        return page.bit(OACS, 3);
    }

    boolean takesFirmware() {
        return page.bit(OACS, 2);
    }

    boolean activatesWithoutReset() {
        return page.bit(FRMW, 4);
    }

    /** FWUG counts 4 KiB. 0 is unknown, and FFh is any size. */
    int firmwarePieceBytes() {
        int units = (int) page.number(FWUG, 1);
        return 4096 * (units == 0 || units == 0xFF ? 1 : units);
    }

    boolean canSelfTest() {
        return page.bit(OACS, 4);
    }

    boolean can(NvmeSanitize.Action action) {
        return page.bit(SANICAP, action.capabilityBit);
    }

    boolean formatsEveryNamespace() {
        return page.bit(FNA, 0) || page.bit(FNA, 1);
    }

    boolean canFormatCrypto() {
        return canFormat() && page.bit(FNA, 2);
    }

    boolean hasWriteCache() {
        return page.bit(VWC, 0);
    }
}
