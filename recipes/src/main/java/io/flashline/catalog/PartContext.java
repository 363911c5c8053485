package io.flashline.catalog;

import io.flashline.card.Bridge;
import io.flashline.card.Context;
import io.flashline.card.HealthPage;
import io.flashline.card.Identity;
import io.flashline.card.Quirk;
import io.flashline.disk.Attachment;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a driver what the catalog knows of its card. */
public class PartContext implements Context {
    private final Function<Identity, Optional<Part>> partOf;

    private final @Nullable Catalog catalog;

    /** It knows none of the catalog's quirks. */
    public PartContext(Function<Identity, Optional<Part>> partOf) {
        this(null, partOf);
    }

    public PartContext(@Nullable Catalog catalog, Function<Identity, Optional<Part>> partOf) {
        this.catalog = catalog;
        this.partOf = partOf;
    }

    @Override
    public Bridge bridgeOf(Attachment usb) {
        return Stream.ofNullable(catalog)
                .flatMap(known -> known.quirksOf(usb).stream())
                .map(KnownQuirk::bridge)
                .reduce((earlier, later) -> later)
                .orElse(Bridge.usualFor(usb));
    }

    @Override
    public Set<Quirk> quirksOf(Identity card) {
        Optional<Part> part = partOf.apply(card);
        Set<Quirk> quirks = new HashSet<>(part.map(Part::quirks).orElse(Set.of()));
        if (catalog != null
                && catalog.quirksOf(card, part.map(Part::partNumber).orElse(null)).stream()
                        .anyMatch(KnownQuirk::wholeFirmwarePieces)) {
            quirks.add(Quirk.WHOLE_FIRMWARE_PIECES);
        }
        return quirks;
    }

    @Override
    public Optional<HealthPage> healthPageOf(Identity card) {
        return partOf.apply(card)
                .filter(part -> part.fitsModel(card.model()))
                .map(part -> part.layout().cmd56())
                .map(Cmd56::page);
    }
}
