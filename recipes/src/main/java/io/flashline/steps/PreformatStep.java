package io.flashline.steps;

import io.flashline.birth.HostLogs;
import io.flashline.card.Identity;
import io.flashline.catalog.Part;
import io.flashline.catalog.PartRow;
import io.flashline.content.Tool;
import io.flashline.disk.DiskException;
import io.flashline.files.BadInput;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Serials;
import io.flashline.run.Site;
import io.flashline.run.Step;
import io.flashline.run.Stop;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the controller maker's tool. The recipe gives its values; only the station's configuration names it. */
record PreformatStep(
        @Nullable Integer tsbc,
        @Nullable Integer tec,
        @Nullable Integer mbec,
        @Nullable String ecwl) implements Step {

    private static final List<String> KNOWN_AT_RUN = List.of("device", "port", "slot", "serial");

    PreformatStep {
        BadInput.unless(ecwl == null || ecwl.matches("\\w+"), "ecwl must be one word or number.");
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public Footprint footprint() {
        return Footprint.replacing(CardContent.Kind.UNKNOWN, false).alsoDestroying(CardContent.Kind.HOST_LOG);
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        tool(site).require();
        if (part != null) {
            Map<String, String> values = values(part);
            KNOWN_AT_RUN.forEach(name -> values.put(name, name));
            tool(site).filled(values);
        }
    }

    @Override
    public void run(Bench bench) {
        Part part = bench.part().orElseThrow();
        SiteCommand tool = tool(bench.site());
        boolean validated = bench.traveller().isValidated();
        if (!validated) {
            requireBlank(bench, part);
            UnitValues.requireRowsLeft(bench);
        }
        Optional<String> had = bench.traveller().unit().map(Identity::serial).filter(Serials::isUsable);
        // A card that has a serial keeps it, so that a retest does not use up another.
        Optional<String> serial = tool.uses("serial")
                ? had.or(() -> Optional.ofNullable(bench.job().ticket().serial()))
                        .or(bench.job().gate()::nextSerial)
                : had;
        Map<String, String> values = values(part);
        values.putAll(SiteCommand.slotValues(bench));
        serial.ifPresent(assigned -> values.put("serial", assigned));
        SiteCommand command = tool.filled(values);

        bench.dial().waiting(RunPhrase.VENDOR_PREFORMAT, tool.timeout());
        bench.handOver(() -> execute(bench, command));
        new IdentifyStep().run(bench);
        String now = bench.card().identity().serial();
        Stop.unless(
                serial.orElse(now).equals(now),
                Cause.REMOVED,
                "The card that came back has serial \"" + now + "\", not " + serial.orElse("") + ".");
        Stop.unless(
                serial.isPresent() || bench.hostLogs().birthRecords().isEmpty(),
                Cause.REMOVED,
                "The card that came back has a birth record, so it is not the blank one.");
        if (validated) {
            new ValidateStep().run(bench);
        }
        while (!bench.afterHandOver().isEmpty()) {
            bench.afterHandOver().remove().run();
        }
    }

    /** Nothing has validated this card, so it must not be a finished unit or anything that calls itself another part. */
    private static void requireBlank(Bench bench, Part part) {
        try {
            if (bench.findCard().isEmpty()) {
                return;
            }
        } catch (DiskException e) {
            if (e.kind() == DiskException.Kind.REJECTED) {
                return;
            }
            throw e;
        }
        Identity card = bench.card().identity();
        if (Serials.isUsable(card.serial())
                || bench.site().catalog().recognise(card).isPresent()) {
            ValidateStep.requireIdentity(bench, part, card, Serials.isUsable(card.serial()));
        }
        Stop.unless(
                new HostLogs(bench.card().recordArea(false)).birthRecords().isEmpty(),
                Cause.ALREADY_PASSED,
                "The card has a birth record, so it is not blank.");
        bench.askGate();
    }

    private static void execute(Bench bench, SiteCommand command) {
        Tool.Result result = command.run(bench, "", false);
        Stop.unless(
                !result.timedOut(),
                Cause.TIMEOUT,
                "The preformat tool was stopped after " + command.timeout().toSeconds() + " s.");
        Stop.unless(
                result.exitCode() == 0,
                Cause.PREFORMAT_FAILED,
                "The preformat tool ended with code " + result.exitCode() + ".");
    }

    private Map<String, String> values(Part part) {
        PartRow traits = part.traits();
        Map<String, String> values = new HashMap<>(Map.of(
                "part", part.partNumber(), "capacity-gb", part.capacityGb().toPlainString()));
        BiConsumer<String, Stream<@Nullable Object>> first = (name, candidates) ->
                candidates.filter(Objects::nonNull).findFirst().ifPresent(value -> values.put(name, value.toString()));
        first.accept("tsbc", Stream.of(tsbc, traits.spareThreshold()));
        first.accept("tec", Stream.of(tec, traits.eraseThreshold()));
        first.accept("mbec", Stream.of(mbec, traits.ratedCycles()));
        first.accept("ecwl", Stream.ofNullable(ecwl));
        return values;
    }

    private static SiteCommand tool(Site site) {
        return Optional.ofNullable(site.preformat())
                .map(tool -> new SiteCommand("preformat", tool.command(), tool.timeout()))
                .orElseThrow(() -> new BadInput("the station's configuration names no preformat command."));
    }
}
