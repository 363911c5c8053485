package io.flashline.core.quality;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.flashline.core.web.WallClock;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.run.Run;
import io.flashline.ui.Cell;
import io.flashline.ui.Grid;
import io.flashline.ui.Listing;
import io.flashline.ui.ShipmentPage;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The good units of an order, and the codes of its failed runs. */
record Shipment(List<Unit> units, List<String> failures) {
    /** What the report needs of a pass, so that a large order's documents need not all be in memory. */
    record Unit(
            UUID run,
            String serial,
            String part,
            String lot,
            String revision,
            String erase,
            String recipe,
            List<String> marks,
            Instant at) {
        /** The fields of a run that the report needs. The rest is passed over, which is several times as fast. */
        @JsonIgnoreProperties(ignoreUnknown = true)
        private record Pass(
                UUID id,
                String serial,
                @Nullable String partNumber,
                @Nullable String lot,
                Run.@Nullable Card card,
                Run.@Nullable Erasure erase,
                Run.RecipeVersion recipe,
                List<String> marks,
                Instant finishedAt) {}

        static Unit of(String document) {
            Pass run = Json.read(document, Pass.class);
            Run.Card card = run.card();
            Run.Erasure erase = run.erase();
            return new Unit(
                    run.id(),
                    run.serial(),
                    requireNonNullElse(run.partNumber(), Fact.NONE),
                    requireNonNullElse(run.lot(), Fact.NONE),
                    card == null
                            ? Fact.NONE
                            : (card.revision() == null ? "" : card.revision() + ", ") + "firmware "
                                    + (card.firmware().isEmpty() ? "unknown" : card.firmware()),
                    erase == null ? "not erased" : Names.of(erase.sanitizationClass()) + " (" + erase.method() + ")",
                    run.recipe().name() + " " + run.recipe().hash().substring(0, 12),
                    run.marks(),
                    run.finishedAt());
        }
    }

    List<ShipmentPage.Summary> summaries() {
        return List.of(
                count("Revisions", "Part and revision", unit -> unit.part + ", " + unit.revision),
                count("Erase", "Class and method", Unit::erase),
                count("Lots", "Lot", Unit::lot),
                count("Recipes", "Recipe and the start of its SHA-256", Unit::recipe),
                summary("Marks", "Mark", "Units", units.stream().flatMap(unit -> unit.marks.stream())),
                summary("Failures", "Code", "Runs", failures.stream()));
    }

    Grid list(WallClock clock) {
        return new Listing<Unit>()
                .column("Serial", unit -> Cell.of(unit.serial).linked("/runs/" + unit.run))
                .column("Passed", unit -> clock.time(unit.at))
                .column("Lot", Unit::lot)
                .column("Revision", Unit::revision)
                .column("Erase class", Unit::erase)
                .column("Marks", unit -> unit.marks.isEmpty() ? "" : "⚑ " + unit.marks.size())
                .grid(units, "No unit is good yet.");
    }

    private ShipmentPage.Summary count(String title, String head, Function<Unit, String> by) {
        return summary(title, head, "Units", units.stream().map(by));
    }

    private static ShipmentPage.Summary summary(String title, String head, String counted, Stream<String> values) {
        Map<String, Long> counts = values.collect(groupingBy(value -> value, TreeMap::new, counting()));
        return new ShipmentPage.Summary(
                title,
                new Listing<Map.Entry<String, Long>>()
                        .column(counted, Map.Entry::getValue)
                        .column(head, Map.Entry::getKey)
                        .grid(List.copyOf(counts.entrySet()), "None."));
    }
}
