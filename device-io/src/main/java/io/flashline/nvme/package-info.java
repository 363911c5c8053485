/** NVMe: M.2 and other SSDs, and CFexpress cards, on PCIe or behind a USB bridge. */
@NullMarked
package io.flashline.nvme;

import org.jspecify.annotations.NullMarked;
