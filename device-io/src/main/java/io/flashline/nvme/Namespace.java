package io.flashline.nvme;

import io.flashline.card.Fields;
import java.util.Optional;
import java.util.stream.Stream;

/** Identify Namespace. */
record Namespace(Fields page) {
    private static final int FLBAS = 26;
    private static final int DPS = 29;
    private static final int NSATTR = 99;
    private static final int FORMATS = 128;

    long sectors() {
        return page.number(0, 8);
    }

    /** Zero if the page gives none that can be. */
    int sectorSize() {
        int index = (page.byteAt(FLBAS) & 0xF) | (page.byteAt(FLBAS) >> 5 & 3) << 4;
        int log2 = page.byteAt(FORMATS + 4 * index + 2);
        return log2 >= 9 && log2 <= 16 ? 1 << log2 : 0;
    }

    long bytes() {
        return sectors() * sectorSize();
    }

    boolean isPossible() {
        return sectorSize() > 0 && sectors() > 0 && sectors() <= Long.MAX_VALUE / sectorSize();
    }

    boolean writeProtected() {
        return page.bit(NSATTR, 0);
    }

    /** The EUI-64, or else the NGUID. */
    Optional<String> uniqueId() {
        return Stream.of(page.hex(120, 8), page.hex(104, 16))
                .filter(id -> !id.matches("0+"))
                .findFirst();
    }

    /** The fields of Format's CDW10 that keep the sector size, the metadata and the protection as they are. */
    int sameFormat() {
        int flbas = page.byteAt(FLBAS);
        return (flbas & 0x1F) | (page.byteAt(DPS) & 0xF) << 5 | (flbas >> 5 & 3) << 12;
    }
}
