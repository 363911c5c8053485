package io.flashline.steps;

import io.flashline.catalog.Catalog;
import io.flashline.run.Step;
import java.util.Set;

/** A step that measures whatever the part's SMART layout names. */
interface SmartStep extends Step {
    @Override
    default Set<String> measures(Catalog catalog) {
        return catalog.readingNames();
    }
}
