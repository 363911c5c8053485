package io.flashline.health;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.flashline.ata.Identify;
import io.flashline.ata.Sanitize;
import io.flashline.ata.Security;
import io.flashline.ata.SmartData;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Feature;
import io.flashline.catalog.Layout;
import io.flashline.catalog.Measurement;
import io.flashline.catalog.Part;
import io.flashline.disk.DiskException;
import io.flashline.disk.ScsiPort;
import io.flashline.files.Names;
import io.flashline.sat.AtaLink;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that can be learned of a card without changing it. Whatever is wrong with its sectors is in {@code problems}. */
public record Inspection(
        String model,
        String serial,
        String firmware,
        long sectors,
        int logicalSectorSize,
        Identify.Checksum checksum,
        @Nullable String worldWideName,
        @Nullable String family,
        List<String> capabilities,
        Security security,
        @Nullable HiddenArea hiddenArea,
        Identify.@Nullable VendorWords vendorWords,
        SmartState smart,
        Health.Status health,
        Health.@Nullable Source healthJudgedFrom,
        List<Health.Attribute> attributes,
        List<Measurement> readings,
        CardLogs logs,
        List<String> problems,
        @JsonIgnore Dump dump) {
    public enum SmartState {
        ON,
        OFF,
        UNSUPPORTED,
        NOT_READ
    }

    public static DiskException noPassThrough() {
        return new DiskException(
                DiskException.Kind.NO_PASS_THROUGH,
                "This device or its adapter has no ATA pass-through, so the card cannot be identified. Only surface, write and erase by overwrite work on it.");
    }

    public static Inspection of(ScsiPort port, Catalog catalog) {
        AtaLink link = AtaLink.probe(port).orElseThrow(Inspection::noPassThrough);
        Dump dump = new Dump();
        Identify card = dump.readIdentify(link);
        List<String> problems = new ArrayList<>();
        Optional<Boolean> healthy = Optional.empty();
        HiddenArea hidden = null;
        SmartState state = card.smartSupported().orElse(true) ? SmartState.OFF : SmartState.UNSUPPORTED;
        try {
            if (state == SmartState.OFF && card.smartEnabled().orElse(true) && dump.readSmart(link)) {
                state = SmartState.ON;
                healthy = Health.askCard(link);
                dump.readLogs(
                        link,
                        recognise(dump, catalog)
                                .map(part -> part.traits().features())
                                .orElse(List.of()));
            }
            hidden = HiddenArea.read(link, card);
        } catch (DiskException e) {
            problems.add(e.getMessage());
        }
        return of(dump, catalog, state, healthy, hidden, problems);
    }

    public static Inspection of(Dump dump, Catalog catalog) {
        SmartState uncaptured = dump.identify().smartOff() ? SmartState.OFF : SmartState.NOT_READ;
        return of(
                dump,
                catalog,
                dump.get(Dump.SMART_DATA).isPresent() ? SmartState.ON : uncaptured,
                Optional.empty(),
                null,
                new ArrayList<>());
    }

    private static Inspection of(
            Dump dump,
            Catalog catalog,
            SmartState state,
            Optional<Boolean> healthy,
            @Nullable HiddenArea hidden,
            List<String> problems) {
        Identify card = dump.identify();
        card.defect().ifPresent(problems::add);
        Optional<SmartData> smart = Optional.empty();
        Optional<Part> part = Optional.empty();
        try {
            smart = dump.smart();
            part = recognise(dump, catalog);
        } catch (DiskException e) {
            problems.add(e.getMessage());
        }
        smart.flatMap(SmartData::defect).ifPresent(problems::add);
        CardLogs logs = CardLogs.of(dump);
        Layout layout = part.map(Part::layout).orElse(catalog.standardLayout());
        Optional<Health> health = smart.map(data -> Health.of(data, healthy, layout, logs));
        return new Inspection(
                card.model(),
                card.serial(),
                card.firmware(),
                card.sectors(),
                card.logicalSectorSize(),
                card.checksum(),
                card.worldWideName().orElse(null),
                part.map(Part::family).orElse(null),
                capabilities(card),
                card.security(),
                hidden,
                part.filter(known -> known.has(Feature.VENDOR_WORDS))
                        .map(known -> card.vendorWords())
                        .orElse(null),
                state,
                health.map(Health::status).orElse(Health.Status.UNKNOWN),
                health.map(Health::judgedFrom).orElse(null),
                health.map(Health::attributes).orElse(List.of()),
                health.map(Health::readings).orElse(List.of()),
                logs,
                problems.stream().distinct().toList(),
                dump);
    }

    // A maker's name does not give the layout: the same label ships with other controllers.
    private static Optional<Part> recognise(Dump dump, Catalog catalog) {
        return catalog.recognise(dump.identify())
                .filter(part -> dump.smart()
                        .map(smart -> part.layout().missingFrom(smart).isEmpty())
                        .orElse(true));
    }

    private static List<String> capabilities(Identify card) {
        Map<String, Boolean> all = new TreeMap<>(Map.of(
                "sata",
                card.sata(),
                "cfast",
                card.cfast(),
                "cfa",
                card.cfa(),
                "removable",
                card.removable(),
                "dma",
                card.dma(),
                "lba48",
                card.lba48(),
                "host-protected-area",
                card.hostProtectedArea(),
                "trim",
                card.trim(),
                "zeros-after-trim",
                card.zerosAfterTrim()));
        Stream.of(Sanitize.values()).forEach(kind -> all.put("sanitize-" + Names.of(kind), kind.isOn(card)));
        all.values().removeIf(has -> !has);
        return List.copyOf(all.keySet());
    }
}
