package io.flashline.health;

import io.flashline.ata.Identify;
import io.flashline.ata.Security;
import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.card.Driver;
import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Feature;
import io.flashline.catalog.Layout;
import io.flashline.catalog.Part;
import io.flashline.catalog.PartContext;
import io.flashline.disk.DiskException;
import io.flashline.drivers.Drivers;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.smart.Readings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts an {@link Inspection} together, from a card or from its capture. */
final class Inspector {
    private static final Security NO_SECURITY = new Security(false, false, false, false, false, false);

    private final Catalog catalog;
    private final List<String> problems = new ArrayList<>();
    private Identity identity;
    private Optional<HealthData> health = Optional.empty();
    private Optional<Part> part = Optional.empty();
    private @Nullable HiddenArea hidden;

    private Inspector(Catalog catalog, Identity identity) {
        this.catalog = catalog;
        this.identity = identity;
    }

    static Inspection ofCard(Function<Context, Optional<Card>> find, Catalog catalog) {
        Card unknown = find.apply(catalog.context()).orElseThrow(Inspection::noPassThrough);
        Inspector inspector = new Inspector(catalog, unknown.identity());
        try {
            // Vendor commands wait until the card is known to have them.
            inspector.recognise(unknown.health(Card.Depth.ATTRIBUTES));
            Card card = find.apply(inspector.context()).orElseThrow(DiskException::removed);
            inspector.identity = card.identity();
            inspector.health = card.health(Card.Depth.LOGS);
            inspector.hidden = HiddenArea.of(card.hiddenSectors());
        } catch (DiskException e) {
            inspector.problems.add(e.getMessage());
        }
        Dump dump = Dump.of(inspector.identity.pages());
        inspector.health.ifPresent(data -> dump.add(data.pages()));
        return inspector.report(dump, true);
    }

    static Inspection ofCapture(Dump dump, Catalog catalog) {
        Driver.Capture unknown = Drivers.decode(dump.sectors(), Context.NONE)
                .orElseThrow(() -> new BadInput("The capture holds no card's identity."));
        Inspector inspector = new Inspector(catalog, unknown.identity());
        inspector.recognise(unknown.health());
        Driver.Capture known =
                Drivers.decode(dump.sectors(), inspector.context()).orElseThrow();
        inspector.identity = known.identity();
        inspector.health = known.health();
        return inspector.report(dump, false);
    }

    // A maker's name does not give the layout: the same label ships with other controllers.
    private void recognise(Optional<HealthData> first) {
        health = first;
        part = catalog.recognise(identity)
                .filter(found -> first.stream()
                        .allMatch(data -> found.layout().missingFrom(data).isEmpty()));
    }

    private Context context() {
        return new PartContext(catalog, unused -> part);
    }

    private Inspection report(Dump dump, boolean live) {
        Optional<Identify> ata = dump.get(Dump.IDENTIFY).map(Identify::new);
        Layout layout = part.map(Part::layout).orElse(catalog.standardLayout());
        Optional<Readings> readings = health.map(data -> Readings.of(
                layout,
                identity,
                data,
                catalog.quirksOf(identity, part.map(Part::partNumber).orElse(null))));
        Optional<Health> judged = health.map(data -> Health.of(data, layout, readings.orElseThrow()));
        return new Inspection(
                identity.model(),
                identity.serial(),
                identity.firmware(),
                identity.sectors(),
                identity.sectorSize(),
                ata.map(Identify::checksum).orElse(Identify.Checksum.ABSENT),
                identity.worldWideName(),
                part.map(Part::family).orElse(null),
                identity.capabilities().stream().map(Names::of).sorted().toList(),
                ata.map(Identify::security).orElse(NO_SECURITY),
                hidden,
                ata.filter(card -> part.filter(known -> known.has(Feature.VENDOR_WORDS))
                                .isPresent())
                        .map(Identify::vendorWords)
                        .orElse(null),
                state(ata, live),
                judged.map(Health::status).orElse(Health.Status.UNKNOWN),
                judged.map(Health::judgedFrom).orElse(null),
                judged.map(Health::attributes).orElse(List.of()),
                judged.map(Health::readings).orElse(List.of()),
                CardLogs.of(dump),
                Stream.of(
                                problems,
                                identity.defects(),
                                health.map(HealthData::defects).orElse(List.of()))
                        .flatMap(List::stream)
                        .distinct()
                        .toList(),
                dump,
                identity.protocol(),
                ata.isPresent() ? Map.of() : identity.details(),
                readings.map(Readings::notes).orElse(List.of()));
    }

    private Inspection.SmartState state(Optional<Identify> ata, boolean live) {
        if (health.isPresent()) {
            return Inspection.SmartState.ON;
        }
        if (ata.filter(Identify::smartOff).isPresent()) {
            return Inspection.SmartState.OFF;
        }
        if (!live || !problems.isEmpty()) {
            return Inspection.SmartState.NOT_READ;
        }
        // A CompactFlash card does not say whether it has SMART.
        return ata.filter(card -> card.smartSupported().orElse(true)).isPresent()
                ? Inspection.SmartState.OFF
                : Inspection.SmartState.UNSUPPORTED;
    }
}
