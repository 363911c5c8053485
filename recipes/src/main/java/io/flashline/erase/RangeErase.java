package io.flashline.erase;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Identify;
import io.flashline.bulk.Content;
import io.flashline.bulk.Progress;
import io.flashline.catalog.Feature;
import io.flashline.run.Bench;
import java.util.Optional;

/** The commands that erase a range of sectors, sent for one range after another. */
enum RangeErase implements Eraser {
    TRIM,
    CFA;

    private static final long LBA28_SECTORS = 1L << 28;

    @Override
    public Optional<String> obstacle(Bench bench) {
        Identify card = bench.identity();
        if (this == TRIM ? !card.trim() : !card.cfa() && !bench.has(Feature.CFA_ERASE)) {
            return Optional.of(CARD_LACKS_IT);
        }
        if (this == CFA) {
            return card.sectors() > LBA28_SECTORS ? Optional.of("it reaches only 128 GiB") : Optional.empty();
        }
        return bench.link().carries48Bit() ? Optional.empty() : Optional.of(NEEDS_LONG_CDB);
    }

    @Override
    public Optional<Content> erase(Bench bench, Plan plan) {
        Identify card = bench.identity();
        long most = this == TRIM ? AtaCommand.TRIM_SECTORS : AtaCommand.CFA_ERASE_MAX_SECTORS;
        Progress progress = bench.dial().moving("Erasing", card.bytes());
        for (long lba = 0; lba < card.sectors(); lba += most) {
            int sectors = (int) Math.min(most, card.sectors() - lba);
            bench.link()
                    .execute(this == TRIM ? AtaCommand.trim(lba, sectors) : AtaCommand.cfaEraseSectors(lba, sectors));
            progress.advance((long) sectors * card.logicalSectorSize());
        }
        return this == TRIM && card.zerosAfterTrim() ? Eraser.zeros() : Optional.empty();
    }
}
