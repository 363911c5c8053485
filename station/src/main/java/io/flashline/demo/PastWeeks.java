package io.flashline.demo;

import static java.util.Objects.requireNonNull;

import io.flashline.catalog.Measurement;
import io.flashline.core.setup.Setup;
import io.flashline.files.Folders;
import io.flashline.health.Health;
import io.flashline.journal.DataFolder;
import io.flashline.recipe.Recipes;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Runner;
import io.flashline.run.Site;
import io.flashline.sim.SimPort;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Three made-up weeks for the dashboards, with one bad slot and one bad lot. Each run is a copy of a simulated one. */
final class PastWeeks {
    private static final int DAYS = 21;
    private static final int UNITS_A_DAY = 48;
    private static final int BAD_SLOT = 6;
    private static final int BAD_LOT = 5;
    private static final Map<String, Integer> STEP_MILLIS =
            Map.of("erase", 21_000, "baseline", 900, "birth-record", 400, "health", 350);

    private final Setup setup;
    private final Random random = new Random(2026);
    private final Map<DemoCard, Run> originals = new EnumMap<>(DemoCard.class);
    private final List<Run> runs = new ArrayList<>();

    PastWeeks(Setup setup) throws IOException {
        this.setup = setup;
        Site own = setup.site();
        Site scratch = new Site(
                own.station(),
                new DataFolder(setup.data().cache().resolve("history")),
                own.catalog(),
                own.password(),
                List.of(),
                null);
        Recipe recipe = Recipes.of(scratch).named(Recipes.DEFAULT);
        for (DemoCard sample : List.of(
                DemoCard.CFAST,
                DemoCard.WRONG_LABEL,
                DemoCard.USED,
                DemoCard.LOSES_SPARES,
                DemoCard.FORGETS_LOG,
                DemoCard.BAD_CONTACT)) {
            SimPort port = new SimPort("simulated");
            sample.insert(port, "HISTORY", Duration.ZERO);
            originals.put(
                    sample,
                    Runner.run(
                            scratch,
                            new Job(
                                    recipe,
                                    own.catalog().require(sample.part()),
                                    port,
                                    port.look().orElseThrow(),
                                    "",
                                    Job.Ticket.NONE,
                                    Job.Gate.OPEN),
                            new Dial()));
        }
        Folders.deleteTree(scratch.data().root());
    }

    List<Run> runs() {
        ZonedDateTime first = LocalDate.now(setup.settings().zone())
                .minusDays(DAYS)
                .atStartOfDay(setup.settings().zone());
        for (int unit = 0; unit < DAYS * UNITS_A_DAY; unit++) {
            int lot = unit / (3 * UNITS_A_DAY) + 1;
            int slot = unit % 8 + 1;
            Instant at = first.plusHours(unit / 8 * 4L).plusSeconds(slot * 40L).toInstant();
            DemoCard fate = fate(lot, slot);
            add(fate, unit, lot, slot, at);
            if (fate == DemoCard.BAD_CONTACT || fate == DemoCard.WRONG_LABEL || fate == DemoCard.FORGETS_LOG) {
                add(DemoCard.CFAST, unit, lot, slot % 8 + 1, at.plusSeconds(400));
            }
        }
        runs.sort(Comparator.comparing(Run::finishedAt));
        return runs;
    }

    private DemoCard fate(int lot, int slot) {
        if (slot == BAD_SLOT && random.nextInt(100) < 40) {
            return random.nextBoolean() ? DemoCard.BAD_CONTACT : DemoCard.FORGETS_LOG;
        }
        if (lot == BAD_LOT && random.nextInt(100) < 30) {
            return DemoCard.LOSES_SPARES;
        }
        return random.nextInt(1000) < 15
                ? List.of(DemoCard.WRONG_LABEL, DemoCard.USED, DemoCard.LOSES_SPARES)
                        .get(random.nextInt(3))
                : DemoCard.CFAST;
    }

    private void add(DemoCard fate, int unit, int lot, int slot, Instant start) {
        Run like = requireNonNull(originals.get(fate));
        Run.Card card = requireNonNull(like.card());
        String serial = "SIMH%06d".formatted(unit + 1);
        List<Run.StepResult> steps = new ArrayList<>();
        Instant at = start;
        for (Run.StepResult step : like.steps()) {
            long millis = Math.round(STEP_MILLIS.getOrDefault(step.name(), 150) * random.nextDouble(0.9, 1.1));
            steps.add(new Run.StepResult(
                    step.name(),
                    step.outcome(),
                    at,
                    millis,
                    step.measurements().stream()
                            .filter(each -> !each.limits().isEmpty())
                            .toList(),
                    List.of()));
            at = at.plusMillis(millis);
        }
        long spares = Math.round(random.nextGaussian(188, 4)) - (lot == BAD_LOT && random.nextInt(12) == 0 ? 45 : 0);
        Map<String, Long> readings = Map.of(
                "spare-blocks",
                spares,
                "initial-spare-blocks",
                spares,
                "flash-reads",
                Math.round(random.nextGaussian(1400, 30)),
                "firmware-commits",
                random.nextLong(12, 20));
        runs.add(new Run(
                like.format(),
                new UUID(random.nextLong(), random.nextLong()),
                like.kind(),
                like.outcome(),
                like.code(),
                like.message(),
                like.advice(),
                like.bin(),
                serial,
                like.partNumber(),
                "SIM-LOT-" + lot,
                "SIM-WO-" + (100 + (lot + 1) / 2),
                "simulated-" + "abc".charAt(unit / 16 % 3),
                like.station(),
                Integer.toString(slot),
                true,
                like.wrote(),
                start,
                at,
                like.recipe(),
                new Run.Card(
                        card.model(),
                        serial,
                        card.firmware(),
                        card.sectors(),
                        card.logicalSectorSize(),
                        null,
                        card.maker(),
                        card.formFactor(),
                        card.hiddenArea()),
                like.fixture(),
                steps,
                like.erase(),
                null,
                vary(like.baseline(), readings),
                null,
                List.of("Made-up history for the demo."),
                Map.of(),
                like.software()));
    }

    private static @Nullable Health vary(@Nullable Health health, Map<String, Long> values) {
        return health == null
                ? null
                : new Health(
                        health.status(),
                        health.judgedFrom(),
                        List.of(),
                        health.readings().stream()
                                .map(each -> Measurement.of(
                                        each.name(), values.getOrDefault(each.name(), each.value()), each.unit()))
                                .toList(),
                        health.logs());
    }
}
