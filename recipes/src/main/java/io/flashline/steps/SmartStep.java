package io.flashline.steps;

import io.flashline.catalog.Catalog;
import io.flashline.run.internal.HealthReading;
import io.flashline.smart.Readings;
import io.flashline.smart.internal.DriveWrites;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A step that measures whatever the part's SMART layout names. */
interface SmartStep extends HealthReading {
    @Override
    default Set<String> measures(Catalog catalog) {
        return Stream.of(catalog.readingNames(), Readings.namesFromOtherSources(), Set.of(DriveWrites.NAME))
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
    }
}
