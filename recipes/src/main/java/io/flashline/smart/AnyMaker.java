package io.flashline.smart;

import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.catalog.KnownQuirk;
import io.flashline.catalog.Layout;
import io.flashline.catalog.Measurement;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Reads an ATA card that has no layout of its own, from the weakest source to the strongest. */
final class AnyMaker {
    private static final String LIFE_LEFT = "life-left";

    private enum Source {
        USUAL_MEANING,
        STATISTICS,
        DRIVEDB
    }

    private record Offer(Source source, Measurement measurement) {}

    private final Vocabulary vocabulary = Vocabulary.BUILT_IN;
    private final Layout layout;
    private final Identity card;
    private final HealthData health;
    private final Map<String, Offer> best = new LinkedHashMap<>();
    private final Map<String, Offer> bestOfKind = new HashMap<>();
    private final Map<String, String> doubts = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();

    private final Map<String, List<Claim>> claims = new LinkedHashMap<>();
    private final Map<String, KnownQuirk.Source> settled = new HashMap<>();
    private final Map<Integer, String> renamed = new HashMap<>();

    AnyMaker(Layout layout, Identity card, HealthData health, List<KnownQuirk> quirks) {
        for (KnownQuirk quirk : quirks) {
            settled.putAll(quirk.readings());
            quirk.attributes().forEach((id, name) -> renamed.put(Integer.valueOf(id), name));
        }
        this.layout = layout;
        this.card = card;
        this.health = health;
    }

    Readings read(DriveDb drives) {
        // Where the log that should count has no such figure, the attributes are better than nothing.
        settled.entrySet()
                .removeIf(each -> each.getValue() == KnownQuirk.Source.STATISTICS
                        && vocabulary.statistics().stream()
                                .filter(one -> one.reading().equals(each.getKey()))
                                .noneMatch(one -> Statistics.read(one, health, card.sectorSize())
                                        .isPresent()));
        Map<Integer, Preset> presets = presets(drives);
        List<Layout.Traced> ofLayout = layout.trace(health, card.firmware());
        ofLayout.stream().filter(Layout.Traced::isUsual).forEach(usual -> offerUsual(usual, presets));
        for (Vocabulary.Statistic statistic : vocabulary.statistics()) {
            Statistics.read(statistic, health, card.sectorSize()).ifPresent(found -> offer(Source.STATISTICS, found));
        }
        Map<Integer, String> names = new HashMap<>();
        for (Preset preset : presets.values()) {
            Optional.ofNullable(preset.name()).ifPresent(name -> names.put(preset.id(), name.replace('_', ' ')));
            vocabulary.meaningOf(preset).ifPresent(meaning -> offerNamed(preset, meaning));
        }
        Map<String, Measurement> found = new LinkedHashMap<>();
        best.forEach((name, offer) -> found.put(name, offer.measurement));
        // What the site itself has said of the card stands over all else.
        ofLayout.stream().filter(each -> !each.isUsual()).forEach(own -> {
            found.put(own.measurement().name(), own.sourced());
            claims.remove(own.measurement().name());
        });
        // The log is wrong on many good drives, so it condemns none by itself.
        claims.forEach((name, all) -> {
            if (!settled.containsKey(name)
                    && all.stream().allMatch(claim -> claim.source() == KnownQuirk.Source.STATISTICS)) {
                all.add(new Claim(name, KnownQuirk.Source.ATTRIBUTES, null));
            }
        });
        doubts.putIfAbsent(LIFE_LEFT, "no source gives it for this card");
        doubts.keySet().removeAll(found.keySet());
        doubts.forEach((name, why) -> notes.add(name + " is unknown: " + why + "."));
        return new Readings(List.copyOf(found.values()), names, notes, claims);
    }

    /** For the attributes that the card has, and that the site has given no meaning. */
    private Map<Integer, Preset> presets(DriveDb drives) {
        Map<Integer, Preset> presets = new LinkedHashMap<>();
        lookUp(drives).ifPresent(entry -> {
            drives.defaults().stream()
                    .filter(preset -> vocabulary
                            .meaningOf(preset)
                            .filter(Vocabulary.Named::byDefault)
                            .isPresent())
                    .forEach(preset -> presets.put(preset.id(), preset));
            entry.presets().forEach(preset -> presets.put(preset.id(), preset));
        });
        renamed.forEach((id, name) -> {
            Preset preset = new Preset(id, "raw48", null, name);
            // A misspelt name must not take a limit away.
            if (name.equals("Unknown_Attribute") || vocabulary.meaningOf(preset).isPresent()) {
                presets.put(id, preset);
            } else {
                notes.add("A quirk calls attribute " + id + " " + name
                        + ", which has no meaning here, so that is ignored.");
            }
        });
        presets.keySet().removeIf(id -> health.attribute(id).isEmpty() || isTheSites(id));
        return presets;
    }

    private Optional<DriveDb.Entry> lookUp(DriveDb drives) {
        try {
            BadInput.unless(drives.problem().isEmpty(), drives.problem().orElse(""));
            Optional<DriveDb.Entry> entry = drives.find(card.model(), card.firmware());
            notes.add(entry.map(known -> "drivedb.h lists this card under \"" + known.family() + "\"."
                            + (known.warning().isEmpty() ? "" : " It warns: " + known.warning()))
                    .orElse("drivedb.h does not list this model."));
            return entry;
        } catch (BadInput e) {
            notes.add(e.getMessage() + " Without it, the maker's own attributes are not read.");
            return Optional.empty();
        }
    }

    private boolean isTheSites(Integer attribute) {
        return layout.readings().stream()
                .anyMatch(reading -> !reading.usual() && attribute.equals(reading.attribute()));
    }

    private void offerUsual(Layout.Traced usual, Map<Integer, Preset> presets) {
        Measurement assumed = usual.sourced();
        Integer id = usual.reading().map(Layout.Reading::attribute).orElse(0);
        Preset preset = presets.get(id);
        if (preset == null) {
            if (!isTheSites(id)) {
                offer(Source.USUAL_MEANING, assumed);
            }
        } else if (preset.name() == null) {
            offerNamed(
                    preset,
                    new Vocabulary.Named(assumed.name(), List.of(), List.of(), assumed.unit(), 1, 1, null, false));
        } else {
            doubts.put(assumed.name(), "on this card, attribute " + id + " is " + preset.name());
        }
    }

    private void offerNamed(Preset preset, Vocabulary.Named meaning) {
        HealthData.Attribute attribute = health.attribute(preset.id()).orElseThrow();
        String source = (renamed.containsKey(preset.id()) ? "a quirk" : "drivedb.h") + ", attribute " + preset.id()
                + (preset.name() == null ? "" : " " + preset.name());
        OptionalLong number = preset.number(health, attribute);
        if (number.isPresent() && meaning.raw() != null) {
            number = meaning.raw().left(attribute.value(), number.getAsLong());
        }
        if (number.isEmpty() || number.getAsLong() > Long.MAX_VALUE / meaning.times()) {
            doubts.put(
                    meaning.reading(),
                    "attribute %d has the value %d and the raw number %d, which do not tell it"
                            .formatted(preset.id(), attribute.value(), attribute.raw()));
            return;
        }
        long value = number.getAsLong() * meaning.times() / meaning.per();
        offer(
                Source.DRIVEDB,
                Measurement.of(meaning.reading(), value, meaning.unit()).from(source));
    }

    private void offer(Source source, Measurement measurement) {
        String name = measurement.name();
        if (measurement.value() > vocabulary.most().getOrDefault(name, Long.MAX_VALUE)) {
            doubts.put(name, "the card says " + measurement.amount() + ", which cannot be");
            return;
        }
        KnownQuirk.Source kind =
                source == Source.STATISTICS ? KnownQuirk.Source.STATISTICS : KnownQuirk.Source.ATTRIBUTES;
        if (settled.getOrDefault(name, kind) != kind) {
            doubts.put(name, "a quirk says that this card's " + Names.of(kind) + " do not count for it");
            return;
        }
        Offer offer = new Offer(source, measurement);
        best.merge(name, offer, this::better);
        // Among the attributes, drivedb.h overrules what is only usual. That is no disagreement.
        Offer ofKind = bestOfKind.merge(name + " " + kind, offer, this::better);
        List<Claim> all = claims.computeIfAbsent(name, first -> new ArrayList<>());
        all.removeIf(claim -> claim.source() == kind);
        all.add(new Claim(name, kind, ofKind.measurement));
    }

    private Offer better(Offer old, Offer added) {
        if (old.source != added.source && !vocabulary.worstOf().contains(added.measurement.name())) {
            return old.source.compareTo(added.source) > 0 ? old : added;
        }
        long more = added.measurement.value() - old.measurement.value();
        return (added.measurement.unit().equals("%") ? more <= 0 : more >= 0) ? added : old;
    }
}
