package io.flashline.catalog;

import io.flashline.card.Context;
import io.flashline.card.HealthPage;
import io.flashline.card.Identity;
import io.flashline.card.Quirk;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Tells a driver what the catalog knows of its card. */
public class PartContext implements Context {
    private final Function<Identity, Optional<Part>> partOf;

    public PartContext(Function<Identity, Optional<Part>> partOf) {
        this.partOf = partOf;
    }

    @Override
    public Set<Quirk> quirksOf(Identity card) {
        return partOf.apply(card).map(Part::quirks).orElse(Set.of());
    }

    @Override
    public Optional<HealthPage> healthPageOf(Identity card) {
        return partOf.apply(card)
                .filter(part -> part.fitsModel(card.model()))
                .map(part -> part.layout().cmd56())
                .map(Cmd56::page);
    }
}
