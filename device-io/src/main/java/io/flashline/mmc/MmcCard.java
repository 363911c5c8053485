package io.flashline.mmc;

import io.flashline.bulk.Progress;
import io.flashline.card.Capability;
import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.card.EmmcSetup;
import io.flashline.card.Erase;
import io.flashline.card.Eraser;
import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.card.Meter;
import io.flashline.disk.Blocks;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.MmcPort;
import io.flashline.message.internal.CardPhrase;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;

/** An SD card or eMMC. */
final class MmcCard implements Card {
    /** Small enough for progress to show and a cancel to be heard, and a multiple of every usual erase group. */
    private static final long ERASE_STEP = 256L << 20;

    private static final Duration SANITIZE_ESTIMATE = Duration.ofMinutes(1);

    private final Disk disk;
    private final MmcLink link;
    private final Context context;
    private final MmcPages pages;
    private final Identity found;

    MmcCard(Disk disk, MmcPort.Registers registers, Context context) {
        this.disk = disk;
        this.context = context;
        link = new MmcLink(disk, registers.address());
        pages = read(registers);
        found = pages.identity();
        if (!pages.sd()) {
            context.mark(CardPhrase.MARK_BOOT_AREAS);
        }
    }

    @Override
    public Identity identity() {
        return found;
    }

    @Override
    public Identity identify() {
        return readAgain().identity();
    }

    @Override
    public Optional<HealthData> health(Depth depth) {
        if (!pages.sd()) {
            return readAgain().health();
        }
        return context.healthPageOf(found)
                .flatMap(page -> new MakersPage(link, page, context).read())
                .flatMap(page -> new MmcPages(true, Map.of(MmcPages.MAKERS_PAGE, page)).health());
    }

    @Override
    public Optional<Eraser> eraser(Erase method) {
        return switch (method) {
            case SANITIZE_BLOCK -> when(Capability.SANITIZE_BLOCK, (options, meter) -> sanitize(meter));
            case SECURE_DISCARD -> when(Capability.SECURE_DISCARD, (options, meter) -> discard(meter, true));
            case DISCARD -> when(Capability.DISCARD, (options, meter) -> discard(meter, false));
            default -> Optional.empty();
        };
    }

    @Override
    public OptionalLong hiddenSectors() {
        return pages.promisesExtCsd() ? OptionalLong.of(pages.extCsd().partitionedSectors()) : OptionalLong.empty();
    }

    @Override
    public Optional<EmmcSetup> emmcSetup() {
        return pages.promisesExtCsd() ? Optional.of(readAgain().extCsd().setup()) : Optional.empty();
    }

    @Override
    public void setBoot(int partitionConfig, int bootBus) {
        link.setBoot(partitionConfig, bootBus);
    }

    private Eraser.Leaves discard(Meter meter, boolean secure) {
        inSteps(meter, (offset, length) -> disk.discard(offset, length, secure));
        return Eraser.Leaves.ANYTHING;
    }

    /** Sanitize purges only what is unmapped. An erase unmaps everything, which the kernel's discard need not. */
    private Eraser.Leaves sanitize(Meter meter) {
        int unit = pages.isAddressedInSectors(disk.bytes()) ? Blocks.SECTOR_BYTES : 1;
        inSteps(meter, (offset, length) -> link.erase(offset / unit, (offset + length - Blocks.SECTOR_BYTES) / unit));
        meter.waiting(CardPhrase.SANITIZING, SANITIZE_ESTIMATE);
        link.sanitize();
        return Eraser.Leaves.ANYTHING;
    }

    private void inSteps(Meter meter, BiConsumer<Long, Long> erase) {
        Progress progress = meter.moving(CardPhrase.ERASING, found.bytes());
        for (long offset = 0; offset < found.bytes(); offset += ERASE_STEP) {
            long length = Math.min(ERASE_STEP, found.bytes() - offset);
            erase.accept(offset, length);
            progress.advance(length);
        }
    }

    private Optional<Eraser> when(Capability capability, Eraser eraser) {
        return Optional.of(eraser).filter(unused -> found.has(capability));
    }

    private MmcPages readAgain() {
        return read(disk.mmcRegisters().orElseThrow(DiskException::removed));
    }

    /** The kernel's copy of the registers outlasts the card, so the card itself is always asked something too. */
    private MmcPages read(MmcPort.Registers registers) {
        Map<String, byte[]> raw = new LinkedHashMap<>();
        registers.byName().forEach((name, bytes) -> raw.put(MmcPages.name(registers.sd(), name), bytes));
        if (new MmcPages(registers.sd(), raw).promisesExtCsd()) {
            raw.put(MmcPages.EXT_CSD, link.extCsd());
        } else {
            link.requireAnswer();
        }
        return new MmcPages(registers.sd(), raw);
    }
}
