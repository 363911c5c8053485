package io.flashline.steps;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.flashline.catalog.Part;
import io.flashline.content.Tool;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Site;
import io.flashline.run.Step;
import io.flashline.run.Stop;
import io.flashline.template.Format;
import io.flashline.template.Template;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program of the site's. The recipe only picks it by the name that the station's configuration gives it.
 *
 * @param writes whether it is meant to change the card. If the recipe does not say, a change is a mark
 */
record ProgramStep(
        String name,
        @Nullable String template,
        @Nullable Path templateFile,
        @Nullable Format format,
        @Nullable Boolean writes)
        implements Step, UnitValues.User {
    private static final List<String> PLACEHOLDERS =
            List.of("serial", "part", "lot", "order", "date", "station", "device", "port", "slot");
    private static final int REJECTED = 1;

    /** The station cannot know what the program does to the card. */
    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public Footprint footprint() {
        return writes == null
                ? Footprint.adding(CardContent.Kind.UNKNOWN)
                : writes ? Footprint.adding(CardContent.Kind.PROGRAM_DATA) : Footprint.NONE;
    }

    @Override
    public Optional<String> program() {
        return Optional.of(name);
    }

    /** What it gets on its standard input, where no other user can see it. */
    @Override
    public List<Template> templates() {
        return template == null && templateFile == null
                ? List.of()
                : List.of(TemplateOption.orText(template, templateFile, format).read(name));
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        command(site)
                .filled(PLACEHOLDERS.stream().collect(Collectors.toMap(each -> each, each -> each)))
                .require();
        templates().forEach(input -> UnitValues.check(input, site));
    }

    @Override
    public void admit(Bench bench) {
        filled(bench);
        input(bench);
    }

    @Override
    public void run(Bench bench) {
        SiteCommand command = filled(bench);
        String input = input(bench);
        boolean secret = templates().stream().anyMatch(each -> UnitValues.hasSecret(each, bench.site()));
        AtomicReference<Tool.Result> ended = new AtomicReference<>();
        Runnable program = () -> ended.set(command.run(bench, input, secret));
        bench.dial().waiting(RunPhrase.RUNNING.with(name), command.timeout());
        if (command(bench.site()).uses("device") || command(bench.site()).uses("port")) {
            bench.handOver(program);
            bench.findSameCard();
        } else {
            program.run();
        }
        Tool.Result result = requireNonNull(ended.get());
        Stop.unless(
                !result.timedOut(),
                Cause.STATION_FAULT,
                "The program " + name + " was stopped after "
                        + command.timeout().toSeconds() + " s.");
        Stop.unless(
                result.exitCode() == 0,
                result.exitCode() == REJECTED ? Cause.PROGRAM_FAILED : Cause.STATION_FAULT,
                "The program " + name + " ended with code " + result.exitCode() + ".");
    }

    private String input(Bench bench) {
        return templates().stream()
                .map(each -> new UnitValues(bench).fill(each, "\n"))
                .collect(joining());
    }

    private SiteCommand filled(Bench bench) {
        Map<String, String> values = UnitValues.facts(bench);
        values.putAll(SiteCommand.slotValues(bench));
        try {
            return command(bench.site()).filled(values);
        } catch (BadInput e) {
            throw new Stop(Cause.BAD_UNIT_VALUE, "This run cannot start: " + e.getMessage());
        }
    }

    private SiteCommand command(Site site) {
        Site.Command configured = site.programs().get(name);
        if (configured == null) {
            throw new BadInput("the station's configuration has no program \"" + name + "\". "
                    + Names.suggest(name, site.programs().keySet()));
        }
        return new SiteCommand(name, configured.command(), configured.timeout());
    }
}
