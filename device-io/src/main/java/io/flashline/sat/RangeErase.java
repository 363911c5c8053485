package io.flashline.sat;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Identify;
import io.flashline.bulk.Progress;
import io.flashline.card.Eraser;
import io.flashline.card.Meter;
import io.flashline.message.internal.CardPhrase;
import java.util.Optional;

/** TRIM or CFA ERASE SECTORS, sent for one range after another. */
record RangeErase(AtaLink link, Identify card, boolean trim) implements Eraser {
    @Override
    public Optional<String> obstacle() {
        if (trim) {
            return link.carries48Bit() ? Optional.empty() : Optional.of(SanitizeErase.NEEDS_LONG_CDB);
        }
        return card.sectors() > AtaCommand.LBA28_SECTORS ? Optional.of("it reaches only 128 GiB") : Optional.empty();
    }

    @Override
    public Leaves erase(Options options, Meter meter) {
        long most = trim ? AtaCommand.TRIM_SECTORS : AtaCommand.CFA_ERASE_MAX_SECTORS;
        Progress progress = meter.moving(CardPhrase.ERASING, card.bytes());
        for (long lba = 0; lba < card.sectors(); lba += most) {
            int sectors = (int) Math.min(most, card.sectors() - lba);
            link.perform(trim ? AtaCommand.trim(lba, sectors) : AtaCommand.cfaEraseSectors(lba, sectors));
            progress.advance((long) sectors * card.logicalSectorSize());
        }
        return trim && card.zerosAfterTrim() ? Leaves.ZEROS : Leaves.ANYTHING;
    }
}
