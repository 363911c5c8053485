package io.flashline.steps;

import static java.util.stream.Collectors.joining;

import io.flashline.card.Identity;
import io.flashline.content.CardFiles;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.pool.Pool;
import io.flashline.pool.Pools;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Serials;
import io.flashline.run.Site;
import io.flashline.run.Stop;
import io.flashline.template.Template;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What templates can say of the unit in hand: its own facts, and its row of each pool that they name. */
final class UnitValues {
    private static final List<String> FACTS = List.of("serial", "part", "lot", "order", "date", "station");

    private static final String IDS = "disk-id|partuuid-[1-9]\\d{0,2}";

    /** A step that fills templates. */
    interface User {
        List<Template> templates();
    }

    private final Bench bench;
    private final Pools pools;
    private final Map<String, Pools.Taken> rows = new LinkedHashMap<>();

    UnitValues(Bench bench) {
        this.bench = bench;
        this.pools = new Pools(bench.site().data());
    }

    /** Throws BadInput, with the line, at a name that this station has no value for. */
    static void check(Template template, Site site) {
        template.checkNames(name -> {
            if (!isFact(name)) {
                column(name, site);
            }
        });
    }

    static boolean isSecret(String name, Site site) {
        return !isFact(name) && column(name, site).secret();
    }

    static boolean hasSecret(Template template, Site site) {
        return template.names().stream().anyMatch(name -> isSecret(name, site));
    }

    /** For a card that gets its serial only by being written to, so that no row can be taken for it beforehand. */
    static void requireRowsLeft(Bench bench) {
        Pools pools = new Pools(bench.site().data());
        Optional<Pool.Unit> unit = unit(bench);
        bench.job().recipe().steps().stream()
                .flatMap(entry -> entry.step() instanceof User user ? user.templates().stream() : Stream.of())
                .flatMap(template -> template.names().stream())
                .filter(name -> !isFact(name))
                .map(UnitValues::poolOf)
                .distinct()
                .filter(pool -> unit.filter(known -> pools.hasRow(pool, known)).isEmpty())
                .filter(pool ->
                        !pools.require(pool).borrowed() || !bench.job().gate().requireLentRow(pool))
                .forEach(pool -> Stop.ifAny(pools.require(pool).obstacle(), Cause.NO_POOL_ROW));
    }

    /** Those that are known. A run need not have a lot or an order. */
    static Map<String, String> facts(Bench bench) {
        Map<String, String> facts = new HashMap<>();
        bench.traveller()
                .unit()
                .map(Identity::serial)
                .filter(Serials::isUsable)
                .ifPresent(serial -> facts.put("serial", serial));
        bench.part().ifPresent(part -> facts.put("part", part.partNumber()));
        Optional.ofNullable(bench.job().ticket().lot()).ifPresent(lot -> facts.put("lot", lot));
        Optional.ofNullable(bench.job().ticket().order()).ifPresent(order -> facts.put("order", order));
        facts.put(
                "date",
                LocalDate.ofInstant(bench.traveller().startedAt(), bench.site().zone())
                        .toString());
        facts.put("station", bench.site().station());
        return facts;
    }

    /** Takes the unit's rows if it has none yet. */
    String fill(Template template, String lineEnd) {
        return fill(template, List.of(lineEnd));
    }

    String fill(Template template, List<String> lineEnds) {
        Map<String, String> facts = facts(bench);
        if (template.names().stream().anyMatch(name -> name.matches(IDS))) {
            addIds(template, facts);
        }
        try {
            // First, so that a run that lacks its lot uses up no row.
            template.checkNames(
                    name -> BadInput.unless(!isFact(name) || facts.containsKey(name), "this run has no " + name + "."));
            return template.fill(name -> facts.containsKey(name) ? facts.get(name) : fromPool(name), lineEnds);
        } catch (BadInput e) {
            throw new Stop(
                    Cause.BAD_UNIT_VALUE,
                    e.getMessage()
                            + rows.values().stream()
                                    .map(row -> " The unit has row " + row.row().number() + " of the pool "
                                            + row.given().pool() + ".")
                                    .collect(joining()));
        }
    }

    /** Before the first write the card does not have its table yet, and any value will do to try the template. */
    private void addIds(Template template, Map<String, String> facts) {
        if (bench.traveller().hasWritten()) {
            CardFiles.ids(bench.disk())
                    .forEach((number, id) -> facts.put(number == 0 ? "disk-id" : "partuuid-" + number, id));
        } else {
            template.names().stream().filter(name -> name.matches(IDS)).forEach(name -> facts.put(name, "00000000"));
        }
    }

    private static boolean isFact(String name) {
        return FACTS.contains(name) || name.matches(IDS);
    }

    private String fromPool(String name) {
        Pools.Taken taken = rows.computeIfAbsent(poolOf(name), this::take);
        return taken.row().values().get(pools.require(poolOf(name)).columns().indexOf(column(name, bench.site())));
    }

    private Pools.Taken take(String pool) {
        Pool.Unit unit = unit(bench).orElseThrow(() -> new BadInput("the card has no serial to keep its row under"));
        if (pools.require(pool).borrowed() && !pools.hasRow(pool, unit)) {
            bench.job().gate().giveLentRow(pool, unit);
        }
        Pools.Taken taken = pools.take(pool, unit, bench.job().ticket().order())
                .orElseThrow(() -> new Stop(
                        Cause.NO_POOL_ROW,
                        pools.require(pool).obstacle().orElse("The pool " + pool + " had no rows left.")));
        bench.traveller().poolRow(taken.given());
        return taken;
    }

    private static Optional<Pool.Unit> unit(Bench bench) {
        Map<String, String> facts = facts(bench);
        return Optional.ofNullable(facts.get("serial"))
                .map(serial -> new Pool.Unit(facts.getOrDefault("part", ""), serial));
    }

    private static Pool.Column column(String name, Site site) {
        if (!name.contains(".")) {
            throw new BadInput("{{" + name + "}} is not known. " + Names.suggest(name, FACTS)
                    + " A pool's value is {{pool.column}}.");
        }
        Pool pool = new Pools(site.data()).require(poolOf(name));
        String wanted = name.substring(name.indexOf('.') + 1);
        return pool.column(wanted)
                .orElseThrow(() -> new BadInput(
                        pool.stopped() != null
                                ? pool.obstacle().orElseThrow()
                                : "the pool " + pool.name() + " has no column \"" + wanted + "\". "
                                        + Names.suggest(
                                                wanted,
                                                pool.columns().stream()
                                                        .map(Pool.Column::name)
                                                        .toList())));
    }

    private static String poolOf(String name) {
        return name.substring(0, name.indexOf('.'));
    }
}
