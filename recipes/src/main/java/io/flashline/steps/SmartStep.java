package io.flashline.steps;

import io.flashline.catalog.Catalog;
import io.flashline.run.Step;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A step that measures whatever the part's SMART layout names. */
interface SmartStep extends Step {
    @Override
    default Set<String> measures(Catalog catalog) {
        return Stream.concat(catalog.readingNames().stream(), Stream.of(Vitals.DRIVE_WRITES))
                .collect(Collectors.toSet());
    }
}
