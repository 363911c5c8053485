package io.flashline.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.flashline.files.Names;
import io.flashline.run.Cause;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Run;
import io.flashline.run.Runner;
import io.flashline.run.Site;
import io.flashline.run.Underway;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A run as the terminal sees it: progress on standard error, Ctrl-C as a cancel, and then the verdict. */
final class Terminal {
    private Terminal() {}

    static String user() {
        return requireNonNullElse(System.getenv("SUDO_USER"), System.getProperty("user.name"));
    }

    static Job.Ticket ticket(@Nullable String lot, @Nullable String serial) {
        return new Job.Ticket(user(), null, lot, serial);
    }

    /** Work that the dial shows and cancels. */
    @FunctionalInterface
    interface Work<T> {
        T run(Dial dial) throws IOException;
    }

    static Exit run(Site site, Job job, @Nullable Path trace, Output output, Function<Run, Exit> exit)
            throws IOException {
        return watch(
                dial -> {
                    Underway.settle(site.data());
                    return Runner.run(site, job, dial, trace);
                },
                run -> {
                    output.print(run, () -> describe(run));
                    return exit.apply(run);
                });
    }

    static <T> Exit watch(Work<T> work, Function<T, Exit> report) throws IOException {
        Dial dial = new Dial();
        CompletableFuture<Exit> ended = new CompletableFuture<>();
        // The JVM would otherwise leave in mid-erase, with the password still on the card.
        Thread onSignal = new Thread(() -> {
            if (!ended.isDone()) {
                dial.cancel(Cause.CANCELLED, "The command was interrupted.");
                System.err.println(
                        dial.read().cancellable()
                                ? "\nCancelling."
                                : "\nThis erase cannot be interrupted. It is finished first.");
                Runtime.getRuntime().halt(ended.join().code());
            }
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            T result;
            try (ProgressLine unused = ProgressLine.of(dial)) {
                result = work.run(dial);
            }
            Exit exit = report.apply(result);
            ended.complete(exit);
            return exit;
        } finally {
            ended.complete(Exit.ERROR);
        }
    }

    private static String describe(Run run) {
        Columns steps = new Columns();
        run.steps()
                .forEach(step -> steps.add(
                        step.name(),
                        step.outcome(),
                        "%.1f s".formatted(step.millis() / 1e3),
                        String.join(" ", step.notes())));
        if (run.tried() != null) {
            Columns tried = new Columns();
            run.tried()
                    .forEach(row -> tried.add(
                            row.what(),
                            row.works() ? "works" : "FAILS",
                            "%.1f s".formatted(row.millis() / 1e3),
                            row.detail()));
            return tried
                    + notes(run)
                    + (run.code() == null ? "All that the card offers works in this slot." : run.message());
        }
        Run.Erasure erase = run.erase();
        return steps
                + (erase == null
                        ? ""
                        : "Erase: %s, class %s; %d markers gone, %s%% read back.\n"
                                .formatted(
                                        erase.method(),
                                        Names.of(erase.sanitizationClass()),
                                        erase.markers(),
                                        erase.percentRead()))
                + notes(run)
                + (run.outcome() + " " + run.serial()).strip()
                + (run.code() == null ? "" : " (" + run.code() + "): " + run.message() + " " + run.advice());
    }

    private static String notes(Run run) {
        return run.marks().stream().map(mark -> "Note: " + mark + "\n").collect(joining())
                + (run.quirks() == null ? "" : "Quirks: " + String.join(", ", run.quirks()) + "\n");
    }
}
