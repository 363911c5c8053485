package io.flashline.health;

import io.flashline.ata.Identify;
import io.flashline.card.Capability;
import io.flashline.card.Erase;
import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.catalog.Revision;
import io.flashline.files.Names;
import io.flashline.nvme.Formats;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a card has in common with others of its revision. It comes from the card's pages, so no slot has a say in it. */
public final class Makeup {
    /** The other details differ from card to card, as the month of making does. */
    private static final String SHARED_DETAILS = "firmware-date|.*-file|pci-vendor|maker-id|oem-id|ext-csd-revision";

    private Makeup() {}

    /** The revision has no name yet. */
    public static Revision of(String part, Identity card, Optional<HealthData> health) {
        Map<String, String> details = new TreeMap<>(card.details());
        details.entrySet()
                .removeIf(each -> !each.getKey().matches(SHARED_DETAILS)
                        || each.getValue().isEmpty());
        Optional.ofNullable(card.pages().get(Dump.IDENTIFY))
                .map(Identify::new)
                .filter(page -> !page.sata())
                .flatMap(Identify::geometry)
                .ifPresent(geometry -> details.put(
                        Revision.GEOMETRY, geometry.heads() + " heads, " + geometry.sectorsPerTrack() + " sectors"));
        return new Revision(
                part,
                "",
                card.protocol(),
                card.model(),
                card.firmware(),
                card.sectors(),
                card.sectorSize(),
                card.capabilities().stream()
                        .filter(capability -> capability != Capability.WRITE_PROTECTED)
                        .map(Names::of)
                        .sorted()
                        .toList(),
                erasers(card).stream().map(Names::of).toList(),
                health.map(HealthData::attributes).orElse(List.of()).stream()
                        .map(HealthData.Attribute::id)
                        .sorted()
                        .toList(),
                details);
    }

    private static Set<Erase> erasers(Identity card) {
        Set<Erase> methods = EnumSet.noneOf(Erase.class);
        Stream.of(Erase.values())
                .filter(method -> card.capabilities().stream()
                        .anyMatch(each -> each.name().equals(method.name())))
                .forEach(methods::add);
        Optional<Identify> ata =
                Optional.ofNullable(card.pages().get(Dump.IDENTIFY)).map(Identify::new);
        ata.filter(page -> page.security().supported()).ifPresent(unused -> methods.add(Erase.SECURITY));
        ata.filter(page -> page.security().enhancedErase()).ifPresent(unused -> methods.add(Erase.SECURITY_ENHANCED));
        ata.filter(Identify::cfa).ifPresent(unused -> methods.add(Erase.CFA_ERASE));
        methods.addAll(Formats.of(card));
        return methods;
    }
}
