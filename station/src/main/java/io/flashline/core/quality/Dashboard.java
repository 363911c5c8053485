package io.flashline.core.quality;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.files.Names;
import io.flashline.run.Cause;
import io.flashline.run.Outcome;
import io.flashline.ui.Cell;
import io.flashline.ui.ControlChart;
import io.flashline.ui.Grid;
import io.flashline.ui.Listing;
import io.flashline.ui.YieldPage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A report as charts and tables, each figure with a link to its units. */
record Dashboard(Question question, Report report) {
    private static final int MOST_POINTS = 90;
    private static final int MOST_LOTS = 12;

    List<YieldPage.Figure> headline() {
        Tally.Figures all = report.total.figures();
        return Stream.of(
                        Map.entry("First-pass yield", firstPass(all, filters())),
                        Map.entry("Final yield", finalYield(all, filters())),
                        Map.entry("Units", units(all, filters())),
                        Map.entry("Units per hour", perHour(all, filters())),
                        Map.entry("Wrong labels or parts", wrongLabels(all, filters())),
                        Map.entry("Station errors", outcome(all.errors(), Outcome.ERROR, filters())),
                        Map.entry("Aborted", outcome(all.aborts(), Outcome.ABORTED, filters())))
                .map(figure -> new YieldPage.Figure(figure.getKey(), figure.getValue()))
                .toList();
    }

    /** First-pass yield by period, with limits three standard errors from the mean. */
    ControlChart chart() {
        double mean = requireNonNullElse(report.total.figures().firstPassYield(), 1.0);
        List<ControlChart.Sample> samples = new ArrayList<>();
        report.periods.forEach((period, tally) -> {
            Tally.Figures figures = tally.figures();
            if (figures.firstPassYield() != null) {
                double spread = spread(mean, figures.units());
                Query narrower = question.query()
                        .with("from", Instant.ofEpochMilli(period.from()))
                        .with("to", Instant.ofEpochMilli(period.to()))
                        .with(
                                "period",
                                question.span().compareTo(Calendar.Span.DAY) > 0
                                        ? Calendar.Span.DAY
                                        : Calendar.Span.HOUR);
                samples.add(new ControlChart.Sample(
                        period.name(),
                        figures.firstPassYield(),
                        Math.max(0, mean - spread),
                        Math.min(1, mean + spread),
                        period.name() + ": " + percent(figures.firstPassYield()) + " of " + figures.units() + " units",
                        narrower.at("/yield")));
            }
        });
        return new ControlChart(samples.subList(Math.max(0, samples.size() - MOST_POINTS), samples.size()), mean);
    }

    static double spread(double mean, int units) {
        return 3 * Math.sqrt(mean * (1 - mean) / units);
    }

    Listing<String> groupListing() {
        Function<String, Tally.Figures> of =
                name -> requireNonNull(report.groups.get(name)).figures();
        Function<String, Query> its = name -> filters().with(Names.of(question.by()), name);
        return new Listing<String>()
                .column(
                        Names.of(question.by()),
                        name -> Cell.of(name)
                                .linked(question.query()
                                        .with(Names.of(question.by()), name)
                                        .at("/yield")))
                .column("Units", name -> units(of.apply(name), its.apply(name)))
                .column(
                        "First pass",
                        name -> firstPass(of.apply(name), its.apply(name))
                                .barred(requireNonNullElse(of.apply(name).firstPassYield(), 0.0)))
                .column("Final", name -> finalYield(of.apply(name), its.apply(name)))
                .column("Per hour", name -> perHour(of.apply(name), its.apply(name)))
                .column("Errors", name -> outcome(of.apply(name).errors(), Outcome.ERROR, its.apply(name)))
                .column("Aborted", name -> outcome(of.apply(name).aborts(), Outcome.ABORTED, its.apply(name)))
                .column("Wrong labels or parts", name -> wrongLabels(of.apply(name), its.apply(name)));
    }

    Grid groups() {
        Listing<String> listing = groupListing();
        if (question.by() == Dimension.LOT) {
            listing.column(
                    "",
                    lot -> lot.equals(Fact.NONE)
                            ? ""
                            : Cell.of("Baselines")
                                    .linked(Query.NONE.with("lot", lot).at("/lot")));
        }
        return listing.grid(newest(report.groups, Tally::latest, Pages.ROWS), "No provisioning runs match.");
    }

    Grid pareto() {
        List<Report.Failure> failures = report.failures().stream()
                .filter(failure -> failure.outcome() != Outcome.ABORTED)
                .toList();
        double all = failures.stream().mapToLong(Report.Failure::runs).sum();
        return new Listing<Report.Failure>()
                .column("Code", Report.Failure::code)
                .column(
                        "Blames",
                        failure -> failure.outcome() == Outcome.FAIL
                                ? Cell.of(
                                                Cause.WRONG_PART.is(failure.code())
                                                        ? "label"
                                                        : Cause.PART_CHANGED.is(failure.code()) ? "supplier" : "unit")
                                        .toned("fail")
                                : Cell.of("station").toned("error"))
                .column(
                        "Runs",
                        failure -> Cell.of(failure.runs())
                                .linked(list(filters().with("code", failure.code()), Selection.Show.PROVISIONING))
                                .barred((double) failure.runs()
                                        / failures.get(0).runs()))
                .column(
                        "Cumulative",
                        failure -> percent(failures.subList(0, failures.indexOf(failure) + 1).stream()
                                        .mapToLong(Report.Failure::runs)
                                        .sum()
                                / all))
                .grid(failures, "Nothing has failed.");
    }

    Grid cycle() {
        List<Report.StepTime> steps = report.stepTimes();
        double longest = Math.max(
                1, steps.stream().mapToLong(Report.StepTime::meanMillis).max().orElse(0));
        String passes = list(filters().with("outcome", "PASS"), Selection.Show.PROVISIONING);
        return new Listing<Report.StepTime>()
                .column("Step", Report.StepTime::step)
                .column(
                        "Mean of passed runs",
                        step -> Cell.of("%.2f s".formatted(step.meanMillis() / 1e3))
                                .linked(passes)
                                .barred(step.meanMillis() / longest))
                .grid(steps, "Nothing has passed.");
    }

    /** A bad socket is a hot row, and bad cards are a hot column. */
    Grid heatMap() {
        Map<String, Map<String, Report.Square>> squares = report.squaresByLotAndSlot;
        List<String> lots = newest(
                squares,
                bySlot -> bySlot.values().stream()
                        .mapToLong(square -> square.latest)
                        .max()
                        .orElse(0),
                MOST_LOTS);
        Listing<String> listing = new Listing<String>()
                .column(
                        "Slot",
                        slot -> Cell.of(slot)
                                .linked(question.query().with("slot", slot).at("/yield")));
        lots.forEach(lot -> listing.column(
                lot,
                slot -> heat(
                        requireNonNull(squares.get(lot)).get(slot),
                        filters().with("lot", lot).with("slot", slot))));
        return listing.grid(
                lots.stream()
                        .flatMap(lot -> requireNonNull(squares.get(lot)).keySet().stream())
                        .distinct()
                        .sorted(Question.BY_NAME)
                        .toList(),
                "No provisioning runs match.");
    }

    private static Cell heat(Report.@Nullable Square square, Query its) {
        if (square == null) {
            return Cell.of("");
        }
        long percent = Math.round(100.0 * square.bad / square.runs);
        long heat = IntStream.of(1, 10, 20, 35).filter(step -> percent >= step).count();
        return Cell.of(square.bad + "/" + square.runs)
                .linked(list(its, Selection.Show.NOT_PASSED))
                .toned("heat-" + heat);
    }

    private static <T> List<String> newest(Map<String, T> all, ToLongFunction<T> time, int most) {
        return all.entrySet().stream()
                .map(each -> Map.entry(each.getKey(), -time.applyAsLong(each.getValue())))
                .sorted(Map.Entry.comparingByValue())
                .limit(most)
                .map(Map.Entry::getKey)
                .sorted(Question.BY_NAME)
                .toList();
    }

    private Query filters() {
        return question.query().without("by", "period");
    }

    private static Cell units(Tally.Figures figures, Query its) {
        return Cell.of(figures.units()).linked(list(its, Selection.Show.UNITS));
    }

    private static Cell firstPass(Tally.Figures figures, Query its) {
        return Cell.of(percent(figures.firstPassYield())).linked(list(its, Selection.Show.FIRST_FAILED));
    }

    private static Cell finalYield(Tally.Figures figures, Query its) {
        return Cell.of(percent(figures.finalYield())).linked(list(its, Selection.Show.STILL_FAILED));
    }

    private static Cell perHour(Tally.Figures figures, Query its) {
        return Cell.of("%.1f".formatted(figures.unitsPerHour()))
                .linked(list(its.with("outcome", "PASS"), Selection.Show.PROVISIONING));
    }

    private static Cell wrongLabels(Tally.Figures figures, Query its) {
        return Cell.of(figures.wrongLabels()).linked(list(its, Selection.Show.OTHER_PART));
    }

    private static Cell outcome(int runs, Outcome outcome, Query its) {
        return Cell.of(runs).linked(list(its.with("outcome", outcome.name()), Selection.Show.PROVISIONING));
    }

    private static String list(Query filters, Selection.Show show) {
        return filters.with("show", show).at("/runs");
    }

    static String percent(@Nullable Double fraction) {
        // Rounded down, so that 100.0% means every unit.
        return fraction == null ? "–" : "%.1f%%".formatted(Math.floor(1000 * fraction + 1e-9) / 10);
    }
}
