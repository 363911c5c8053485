package io.flashline.cli;

import io.flashline.run.Dial;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;

/** A run's progress on standard error: one line that is rewritten on a terminal, and a few lines in a log. */
final class ProgressLine extends TimerTask implements AutoCloseable {
    private static final boolean INTERACTIVE = isTerminal(Path.of("/proc/self/fd/2"));
    private static final String CLEAR_LINE = "\r\033[K";
    private static final Duration LOG_EVERY = Duration.ofSeconds(5);

    private final Timer timer = new Timer("progress", true);
    private final Dial dial;
    private String shownActivity = "";
    private long shownAt;

    private ProgressLine(Dial dial) {
        this.dial = dial;
    }

    static ProgressLine of(Dial dial) {
        ProgressLine line = new ProgressLine(dial);
        line.timer.schedule(line, 250, 250);
        return line;
    }

    @Override
    public void run() {
        Dial.Reading now = dial.read();
        // Work outside a run has no steps.
        String line = now.stepNumber() == 0 && !now.activity().isEmpty()
                ? now.describe()
                : "[%d/%d] %s %s"
                        .formatted(now.stepNumber(), now.steps(), now.step(), now.describe())
                        .strip();
        if (INTERACTIVE) {
            System.err.print(CLEAR_LINE + line);
        } else if (!shownActivity.equals(now.step() + now.activity())
                || System.nanoTime() - shownAt > LOG_EVERY.toNanos()) {
            System.err.println(line);
            shownActivity = now.step() + now.activity();
            shownAt = System.nanoTime();
        }
    }

    @Override
    public void close() {
        timer.cancel();
        System.err.print(INTERACTIVE ? CLEAR_LINE : "");
    }

    private static boolean isTerminal(Path descriptor) {
        try {
            return descriptor.toRealPath().toString().matches("/dev/(pts/|tty).*");
        } catch (IOException pipe) {
            return false;
        }
    }
}
