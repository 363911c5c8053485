package io.flashline.smart;

import io.flashline.ata.Logs;
import io.flashline.ata.Sector;
import io.flashline.card.HealthData;
import io.flashline.catalog.Measurement;
import io.flashline.sat.AtaPages;
import java.util.Optional;

/** Readings from the Device Statistics log. */
final class Statistics {
    /** The top three bits of a statistic: supported, valid, and not normalized to a scale of the maker's. */
    private static final int USABLE = 0b110;

    private Statistics() {}

    static Optional<Measurement> read(Vocabulary.Statistic statistic, HealthData health, int sectorSize) {
        byte[] page = health.pages().get(AtaPages.log(Logs.STATISTICS, statistic.page()));
        // An adapter may answer every page with the first, so each must bear its own number.
        if (page == null
                || page.length != Sector.BYTES
                || page[2] != statistic.page()
                || (page[statistic.offset() + 7] & 0xFF) >> 5 != USABLE) {
            return Optional.empty();
        }
        long number = new Sector("statistics", page).number(statistic.offset(), 6);
        long value = switch (statistic.kind()) {
            case COUNT -> number;
            case SECTORS -> (number * sectorSize) >> 20;
            case PERCENT_USED -> Math.max(0, 100 - (number & 0xFF));
        };
        return Optional.of(Measurement.of(statistic.reading(), value, statistic.unit())
                .from("Device Statistics log, page " + statistic.page()));
    }
}
