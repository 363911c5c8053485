package io.flashline.sim;

/** A simulated card's IDENTIFY data, from the word tables of the datasheets. */
final class IdentifyPage {
    private static final String COMMON =
            "47=8001 49=0F00 51=0200 53=0007 63=0007 64=0003 65=0078 66=0078 67=0078 68=0078 ";
    private static final String SATA = COMMON + """
            2=C837 50=4001 59=0101 75=001F 77=00C6 78=015E 80=0FE0 82=746B 83=7509 84=4161 86=F409 87=4161 88=407F
            92=FFFE 105=0001 106=4000 119=4008 120=4008 169=0001 209=4000 217=0001 222=11FF
            """;

    private IdentifyPage() {}

    static byte[] of(CardSpec spec, String firmware, int security, boolean smartOn) {
        Page page = new Page(1)
                .words(
                        switch (spec.family()) {
                            case F300 -> SATA + "69=C100 76=E20E 89=0001 90=0001 161=8202 165=8001";
                            case CACTUS -> SATA + "0=045A 48=4000 69=4100 76=C10E";
                            case MICRON ->
                                SATA
                                        + "0=0040 59=F101 69=4020 76=070E 84=4163 87=4163 89=0001 90=0001 119=4018 120=4018 234=0008 235=0040";
                            case COMPACT_FLASH ->
                                COMMON + "22=0004 59=0101 " + (spec.removable() ? "0=848A" : "0=044A")
                                        + (spec.dma() ? " 88=407F" : " 49=0E00 63=0000");
                            case E200 ->
                                COMMON
                                        + "0=0040 5=0200 20=0002 21=0001 22=0004 50=4001 59=0101 80=01E0 81=FFFF 82=0001 83=4000 84=4000 87=4000 88=043F 119=4000 120=4000 222=1001 223=FFFF";
                        });
        boolean rightJustified = spec.family() == Model.CACTUS || spec.family() == Model.COMPACT_FLASH;
        page.text(10, 10, rightJustified ? "%20s".formatted(spec.serial()) : spec.serial());
        page.text(23, 4, firmware).text(27, 20, spec.model());
        long lba28 = Math.min(spec.sectors(), 0x0FFFFFFF);
        page.put(120, 4, lba28).word(128, security);
        if (spec.family() != Model.E200) {
            int heads = spec.has(Fault.OTHER_GEOMETRY) ? 8 : 16;
            int track = spec.has(Fault.OTHER_GEOMETRY) ? 32 : 63;
            long cylinders = Math.min(16383, spec.sectors() / heads / track);
            page.word(1, cylinders)
                    .word(3, heads)
                    .word(6, track)
                    .word(54, cylinders)
                    .word(55, heads)
                    .word(56, track);
            page.put(114, 4, cylinders * heads * track).word(7, lba28 >> 16).word(8, lba28);
        }
        if (spec.has(Model.Has.SATA)) {
            page.put(200, 8, spec.sectors()).word(85, 0x7468 | (security & 2) | (smartOn ? 1 : 0));
            page.word(108, 0x5000).put(220, 4, spec.serial().hashCode());
            page.word(129, spec.has(Fault.WRITE_PROTECTED) && spec.has(Model.Has.VENDOR_WORDS) ? 0x0100 : 0);
        } else if (spec.family() == Model.E200) {
            page.word(85, smartOn ? 1 : 0);
        }
        if (spec.has(Model.Has.VENDOR_WORDS)) {
            page.text(130, 4, "20260115")
                    .text(136, 6, "sim_fw.hex")
                    .text(142, 6, "sim_pf.hex")
                    .text(148, 6, "sim_an.hex");
        }
        if (spec.family() == Model.COMPACT_FLASH && !spec.has(Fault.BAD_CHECKSUM)) {
            return page.plain();
        }
        byte[] bytes = page.put(510, 1, 0xA5).withChecksum();
        bytes[511] = (byte) (bytes[511] + (spec.has(Fault.BAD_CHECKSUM) ? 1 : 0));
        return bytes;
    }
}
