package io.flashline.card;

/**
 * How an eMMC is set up. The first two registers can be changed at will, and the last four fields only once.
 *
 * @param partitionConfig EXT_CSD byte 179
 * @param bootBus EXT_CSD byte 177
 * @param resetPin 0 until it is decided, 1 for enabled and 2 for disabled
 * @param reliableWrite in the user area
 * @param enhancedBytes how much of the user area is pSLC
 */
public record EmmcSetup(
        int partitionConfig,
        int bootBus,
        long bootAreaBytes,
        boolean bootAreasProtected,
        int resetPin,
        boolean reliableWrite,
        long enhancedBytes,
        boolean partitioningDone) {}
