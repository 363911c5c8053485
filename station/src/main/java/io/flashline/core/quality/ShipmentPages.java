package io.flashline.core.quality;

import io.flashline.core.orders.OrderStops;
import io.flashline.core.orders.Orders;
import io.flashline.core.store.Runs;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.files.Names;
import io.flashline.refusal.NotFound;
import io.flashline.run.Outcome;
import io.flashline.ui.Field;
import io.flashline.ui.Frame;
import io.flashline.ui.ShipmentPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.RestQuery;

/** The report that goes with an order's shipment. */
@Path("/shipment")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class ShipmentPages {
    private static final int BATCH = 500;

    private final Frames frames;
    private final Facts facts;
    private final Runs runs;
    private final Orders orders;
    private final OrderStops stops;
    private final WallClock clock;
    private final Clock now;

    /** What the facts say of one order, all at one moment. */
    private record Count(Tally.Figures figures, List<Long> passes, List<String> failures, boolean hasRuns) {
        static Count of(List<Fact> its) {
            Tally tally = new Tally();
            its.forEach(tally::add);
            return new Count(
                    tally.figures(),
                    its.stream()
                            .filter(Fact::isCurrentPass)
                            .map(fact -> (long) fact.seq)
                            .toList(),
                    its.stream()
                            .filter(fact -> fact.ending.outcome() == Outcome.FAIL)
                            .map(fact -> fact.ending.code())
                            .toList(),
                    !its.isEmpty());
        }
    }

    ShipmentPages(Frames frames, Facts facts, Runs runs, Orders orders, OrderStops stops, WallClock clock, Clock now) {
        this.frames = frames;
        this.facts = facts;
        this.runs = runs;
        this.orders = orders;
        this.stops = stops;
        this.clock = clock;
        this.now = now;
    }

    @GET
    public TemplateInstance page(@RestQuery @DefaultValue("") String order) {
        // Runs can name an order that is not booked here.
        Optional<Orders.Status> booked = orders.find(order);
        Count count = Count.of(facts.newest(Selection.of(Dimension.ORDER, order), Integer.MAX_VALUE));
        if (booked.isEmpty() && !count.hasRuns) {
            throw NotFound.of("work order " + order).get();
        }
        Frame frame = frames.at("/orders");
        Shipment shipment = new Shipment(units(count.passes), count.failures);
        List<String> warnings = new ArrayList<>();
        if (frame.simulated()) {
            warnings.add("Simulated cards: nothing here can be shipped.");
        }
        List<Field> particulars = new ArrayList<>();
        booked.ifPresent(status -> {
            particulars.add(new Field("Part", status.order().part()));
            particulars.add(new Field("Ordered", Integer.toString(status.order().quantity())));
            particulars.add(new Field("State", Names.of(status.state())));
            stops.of(order).map(stopped -> stopped.sentence().english()).ifPresent(warnings::add);
            if (status.passed() > count.passes.size()) {
                warnings.add("The order has " + status.passed() + " good units, and only " + count.passes.size()
                        + " are listed here. The hub's report has those of every station.");
            }
        });
        particulars.add(new Field(
                "Report", "by " + frame.user() + " at " + frame.station() + ", " + clock.time(now.instant())));
        return new ShipmentPage(
                frame,
                order,
                warnings,
                particulars,
                List.of(
                        new Field("Good units", Integer.toString(count.passes.size())),
                        new Field("Units first judged", Integer.toString(count.figures.units())),
                        new Field("First-pass yield", Dashboard.percent(count.figures.firstPassYield())),
                        new Field("Final yield", Dashboard.percent(count.figures.finalYield()))),
                shipment.summaries(),
                shipment.list(clock));
    }

    private List<Shipment.Unit> units(List<Long> passes) {
        return IntStream.iterate(0, from -> from < passes.size(), from -> from + BATCH)
                .boxed()
                .flatMap(from ->
                        runs.documentsAt(passes.subList(from, Math.min(passes.size(), from + BATCH))).parallelStream()
                                .map(Shipment.Unit::of)
                                .toList()
                                .stream())
                .sorted(Comparator.comparing(Shipment.Unit::serial, Question.BY_NAME))
                .toList();
    }
}
