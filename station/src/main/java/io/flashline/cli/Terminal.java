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

    static Exit run(Site site, Job job, Output output) throws IOException {
        return watch(
                dial -> {
                    Underway.settle(site.data());
                    return Runner.run(site, job, dial);
                },
                run -> {
                    output.print(run, () -> describe(run));
                    return Exit.of(run);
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
                + run.marks().stream().map(mark -> "Note: " + mark + "\n").collect(joining())
                + (run.outcome() + " " + run.serial()).strip()
                + (run.code() == null ? "" : " (" + run.code() + "): " + run.message() + " " + run.advice());
    }
}
