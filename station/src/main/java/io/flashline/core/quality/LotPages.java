package io.flashline.core.quality;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.flashline.core.revisions.LotRevisions;
import io.flashline.core.store.RunRow;
import io.flashline.core.store.Runs;
import io.flashline.core.units.RunList;
import io.flashline.core.units.Words;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.files.BadInput;
import io.flashline.ui.Cell;
import io.flashline.ui.Histogram;
import io.flashline.ui.ListPage;
import io.flashline.ui.LotPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.UriInfo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;

/** The baselines of a lot. Each part is taken by itself, and each good unit by its pass. */
@Path("/lot")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class LotPages {
    private final Frames frames;
    private final Facts facts;
    private final Runs runs;
    private final RunList runList;
    private final LotRevisions revisions;

    private record Unit(long seq, String part, Map<String, Long> baseline) {}

    LotPages(Frames frames, Facts facts, Runs runs, RunList runList, LotRevisions revisions) {
        this.revisions = revisions;
        this.frames = frames;
        this.facts = facts;
        this.runs = runs;
        this.runList = runList;
    }

    @GET
    public TemplateInstance page(UriInfo address) {
        Query query = Query.of(address).only(List.of("lot"));
        Map<Long, List<String>> outliers = new TreeMap<>();
        List<LotPage.Reading> readings = new ArrayList<>();
        List<Unit> units = units(query);
        units.stream()
                .collect(groupingBy(Unit::part, TreeMap::new, Collectors.toList()))
                .forEach((part, ofPart) -> readingNames(ofPart).forEach(name -> {
                    List<Unit> measured = ofPart.stream()
                            .filter(unit -> unit.baseline.containsKey(name))
                            .toList();
                    Spread spread = new Spread(measured.stream()
                            .mapToLong(unit -> value(unit, name))
                            .sorted()
                            .toArray());
                    if (spread.varies()) {
                        readings.add(reading(
                                name, part, spread, query.with("part", part).with("reading", name)));
                        measured.stream()
                                .filter(unit -> spread.isOutlier(value(unit, name)))
                                .forEach(unit -> outliers.computeIfAbsent(unit.seq, unused -> new ArrayList<>())
                                        .add(name + " " + value(unit, name)));
                    }
                }));
        return new LotPage(
                frames.at("/yield"),
                lot(query),
                units.size(),
                outliers.size(),
                query.with("from", "").at("/yield"),
                revisions.summary(lot(query)),
                query.at("/revisions"),
                runList.columns()
                        .column(
                                "Outside the limits",
                                row -> Cell.of(String.join(", ", requireNonNull(outliers.get(row.seq))))
                                        .toned("fail"))
                        .grid(
                                runs.at(outliers.keySet().stream()
                                        .limit(Pages.ROWS)
                                        .toList()),
                                "No unit is outside the limits."),
                readings);
    }

    @GET
    @Path("units")
    public TemplateInstance bin(
            UriInfo address,
            @RestQuery @DefaultValue("") String part,
            @RestQuery @DefaultValue("") String reading,
            @RestQuery long low,
            @RestQuery long high) {
        Query query = Query.of(address);
        List<RunRow> rows = runs.at(units(query).stream()
                .filter(unit -> unit.part.equals(part)
                        && unit.baseline.containsKey(reading)
                        && value(unit, reading) >= low
                        && value(unit, reading) <= high)
                .skip((long) query.page() * Pages.ROWS)
                .limit(Pages.ROWS)
                .map(Unit::seq)
                .toList());
        return new ListPage(
                frames.at("/yield"),
                "Lot " + lot(query),
                "Passed units with " + reading + " from " + low + " to " + high + ".",
                List.of(),
                runList.columns().grid(rows, "There are none."),
                query.pager("/lot/units", rows.size()));
    }

    private static LotPage.Reading reading(String name, String part, Spread spread, Query its) {
        String limits = spread.hasLimits()
                ? "limits ±%.1f".formatted(spread.reach())
                : "no limits under " + Spread.FEWEST_UNITS + " units";
        return new LotPage.Reading(
                Words.name(name),
                "%s · median %.1f · %s".formatted(part, spread.median(), limits),
                new Histogram(
                        spread.bins().stream()
                                .map(bin -> new Histogram.Bin(
                                        bin.low(),
                                        bin.high(),
                                        bin.units(),
                                        its.with("low", bin.low())
                                                .with("high", bin.high())
                                                .at("/lot/units"),
                                        spread.isOutlier(bin.low()) && spread.isOutlier(bin.high())))
                                .toList(),
                        spread.limits()));
    }

    private List<Unit> units(Query query) {
        String lot = lot(query);
        List<Fact> passed = facts.newest(Selection.of(Dimension.LOT, lot), Integer.MAX_VALUE).stream()
                .filter(Fact::isCurrentPass)
                .sorted(Comparator.comparingInt(fact -> fact.seq))
                .toList();
        Map<Long, Map<String, Long>> baselines = passed.isEmpty() ? Map.of() : runs.baselines(lot);
        return passed.stream()
                .map(fact -> new Unit(fact.seq, fact.place.part(), baselines.getOrDefault((long) fact.seq, Map.of())))
                .filter(unit -> !unit.baseline.isEmpty())
                .toList();
    }

    /** Another revision or reader can give readings that the first unit has not. */
    private static Stream<String> readingNames(List<Unit> units) {
        return units.stream().flatMap(unit -> unit.baseline.keySet().stream()).distinct();
    }

    private static String lot(Query query) {
        return query.get("lot").orElseThrow(() -> new BadInput("lot", "is missing."));
    }

    private static long value(Unit unit, String name) {
        return requireNonNull(unit.baseline.get(name));
    }
}
