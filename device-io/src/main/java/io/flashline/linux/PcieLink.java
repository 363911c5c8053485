package io.flashline.linux;

import java.util.OptionalInt;

/** The PCIe links between the processor and a disk. */
final class PcieLink {
    /** What one lane carries for each GT/s, after its coding and its packets. */
    private static final int MEGABYTES_PER_GIGATRANSFER = 100;

    private PcieLink() {}

    /** Of the slowest on the way. */
    static OptionalInt megabytesPerSecond(SysFolder disk) {
        return disk.upwards()
                .filter(each -> each.attribute("current_link_speed").matches("\\d+(\\.\\d+)? GT/s.*")
                        && each.number("current_link_width") > 0)
                .mapToInt(each -> (int)
                        (Double.parseDouble(each.attribute("current_link_speed").replaceFirst(" .*", ""))
                                * each.number("current_link_width")
                                * MEGABYTES_PER_GIGATRANSFER))
                .min();
    }
}
