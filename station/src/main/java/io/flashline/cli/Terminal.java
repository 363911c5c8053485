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
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;

/** A run as the terminal sees it: progress on standard error, Ctrl-C as a cancel, and then the verdict. */
final class Terminal {
    private static final boolean INTERACTIVE = isTerminal(Path.of("/proc/self/fd/2"));

    private final Dial dial = new Dial();
    private String shownActivity = "";
    private long shownAt;

    private Terminal() {}

    private static boolean isTerminal(Path descriptor) {
        try {
            return descriptor.toRealPath().toString().matches("/dev/(pts/|tty).*");
        } catch (IOException pipe) {
            return false;
        }
    }

    static String user() {
        return requireNonNullElse(System.getenv("SUDO_USER"), System.getProperty("user.name"));
    }

    static Exit run(Site site, Job job, Output output) throws IOException {
        Terminal terminal = new Terminal();
        CompletableFuture<Exit> ended = new CompletableFuture<>();
        // The JVM would otherwise leave in mid-erase, with the password still on the card.
        Thread onSignal = new Thread(() -> {
            if (!ended.isDone()) {
                terminal.dial.cancel(Cause.CANCELLED, "The command was interrupted.");
                System.err.println(
                        terminal.dial.read().cancellable()
                                ? "\nCancelling."
                                : "\nThis erase cannot be interrupted. It is finished first.");
                Runtime.getRuntime().halt(ended.join().code());
            }
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            Underway.settle(site.data());
            Run run = terminal.watch(site, job);
            output.print(run, () -> describe(run));
            ended.complete(Exit.of(run));
            return Exit.of(run);
        } finally {
            ended.complete(Exit.ERROR);
        }
    }

    private Run watch(Site site, Job job) {
        Timer timer = new Timer("progress", true);
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        showProgress();
                    }
                },
                250,
                250);
        try {
            return Runner.run(site, job, dial);
        } finally {
            timer.cancel();
            System.err.print(INTERACTIVE ? "\r\033[K" : "");
        }
    }

    /** A log file gets a line for each activity, and one every five seconds. */
    private void showProgress() {
        Dial.Reading now = dial.read();
        String line = "[%d/%d] %s %s"
                .formatted(now.stepNumber(), now.steps(), now.step(), now.describe())
                .strip();
        if (INTERACTIVE) {
            System.err.print("\r\033[K" + line);
        } else if (!shownActivity.equals(now.step() + now.activity())
                || System.nanoTime() - shownAt > Duration.ofSeconds(5).toNanos()) {
            System.err.println(line);
            shownActivity = now.step() + now.activity();
            shownAt = System.nanoTime();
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
