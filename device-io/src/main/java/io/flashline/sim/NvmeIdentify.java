package io.flashline.sim;

import io.flashline.sim.NvmeSpec.Has;

/** A simulated NVMe card's Identify pages. */
final class NvmeIdentify {
    private NvmeIdentify() {}

    static byte[] controller(NvmeSpec spec, String firmware) {
        Page page = new Page(8)
                .put(0, 2, spec.has(Fault.WHOLE_FIRMWARE_PIECES) ? 0x1987 : 0xFFFE)
                .put(77, 1, 5)
                .put(80, 4, 0x10400)
                .put(
                        256,
                        2,
                        (spec.has(Fault.OPAL_LOCKED) ? 0x05 : 0x04)
                                | (spec.has(Has.FORMAT) ? 0x02 : 0)
                                | (spec.has(Has.SELF_TEST) ? 0x10 : 0))
                .put(260, 1, 0x12)
                .put(280, 8, spec.bytes() * (spec.has(Has.SECOND_NAMESPACE) ? 2 : 1))
                .put(328, 4, spec.has(Has.SANITIZE) ? 7 : 0)
                .put(512, 2, 0x4466)
                .put(516, 4, spec.has(Has.ROOM_FOR_NAMESPACES) || spec.has(Has.SECOND_NAMESPACE) ? 4 : 1)
                .put(524, 1, 4 | (spec.has(Has.FORMAT_OF_ALL_NAMESPACES) ? 2 : 0))
                .put(525, 1, 1);
        String text = "%-20.20s%-40.40s%-8.8s".formatted(spec.serial(), spec.model(), firmware);
        for (int i = 0; i < text.length(); i++) {
            page.put(4 + i, 1, text.charAt(i));
        }
        return page.plain();
    }

    static byte[] namespace(NvmeSpec spec) {
        long sectors = spec.bytes() / spec.sectorSize();
        return new Page(8)
                .put(0, 8, sectors)
                .put(8, 8, sectors)
                .put(16, 8, sectors)
                .put(25, 1, 1)
                .put(26, 1, spec.has(Has.LARGE_SECTORS) ? 1 : 0)
                .put(33, 1, 1)
                .put(99, 1, spec.has(Fault.WRITE_PROTECTED) ? 1 : 0)
                .put(120, 1, 2)
                .put(124, 4, spec.serial().hashCode())
                .put(130, 1, 9)
                .put(134, 1, 12)
                .plain();
    }

    static byte[] namespaces(NvmeSpec spec) {
        return new Page(8)
                .put(0, 4, 1)
                .put(4, 4, spec.has(Has.SECOND_NAMESPACE) ? 2 : 0)
                .plain();
    }

    /** TCG's Level 0 Discovery: the TPer feature, and then Locking, which is supported, enabled and locked. */
    static byte[] lockedDiscovery() {
        return new Page(1)
                .put(3, 1, 76)
                .put(7, 1, 1)
                .put(48, 4, 0x0C100100)
                .put(52, 1, 0x11)
                .put(64, 4, 0x0C100200)
                .put(68, 1, 0x0F)
                .plain();
    }
}
