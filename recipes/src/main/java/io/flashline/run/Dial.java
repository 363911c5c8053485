package io.flashline.run;

import io.flashline.bulk.Progress;
import io.flashline.card.Meter;
import io.flashline.message.Message;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How far a run is, for whoever watches it from another thread, and the flag that cancels it. */
public final class Dial implements Meter {
    /** {@code bytesPerSecond} is 0 for work that the card does by itself. */
    public record Reading(
            String step,
            int stepNumber,
            int steps,
            String activity,
            double fraction,
            long bytesPerSecond,
            Optional<Duration> left,
            boolean cancellable,
            boolean needsOperator) {
        public Reading(
                String step,
                int stepNumber,
                int steps,
                String activity,
                double fraction,
                long bytesPerSecond,
                Optional<Duration> left,
                boolean cancellable) {
            this(step, stepNumber, steps, activity, fraction, bytesPerSecond, left, cancellable, false);
        }

        /** Such as "Writing 40%, 135 MB/s, 1:05 left". */
        public String describe() {
            return describe(activity, time -> time + " left");
        }

        /** The same in other words: {@code doing} for the activity, and what {@code timeLeft} makes of "1:05". */
        public String describe(String doing, UnaryOperator<String> timeLeft) {
            return activity.isEmpty() || needsOperator
                    ? doing
                    : doing + " " + (int) (100 * fraction) + "%"
                            + (bytesPerSecond < 1e6 ? "" : ", " + Math.round(bytesPerSecond / 1e6) + " MB/s")
                            + left.map(time -> ", "
                                            + timeLeft.apply(
                                                    "%d:%02d".formatted(time.toMinutes(), time.toSecondsPart())))
                                    .orElse("");
        }
    }

    private record Place(String step, int number, int steps) {}

    private record Activity(
            Message name,
            long total,
            boolean inBytes,
            boolean cancellable,
            @Nullable Duration estimate,
            long startedAt,
            AtomicLong done) {}

    /** The total of an activity that is a request to the operator. */
    private static final long FOR_OPERATOR = -1;

    private volatile Place place = new Place("starting", 0, 1);
    private volatile Activity activity = idle();
    private volatile @Nullable Stop cancellation;

    /** The run ends at its next safe point. An erase that cannot be interrupted is finished first. */
    public void cancel(Cause why, String message) {
        cancellation = new Stop(why, message);
    }

    public void stopIfCancelled() {
        Stop stop = cancellation;
        if (stop != null) {
            throw stop;
        }
    }

    @Override
    public Progress moving(String name, long bytes) {
        return moving(Message.plain(name), bytes);
    }

    @Override
    public Progress moving(Message name, long bytes) {
        return begin(new Activity(name, bytes, true, true, null, System.nanoTime(), new AtomicLong()));
    }

    @Override
    public Progress counting(String name, long total, boolean cancellable) {
        return counting(Message.plain(name), total, cancellable);
    }

    @Override
    public Progress counting(Message name, long total, boolean cancellable) {
        return begin(new Activity(name, total, false, cancellable, null, System.nanoTime(), new AtomicLong()));
    }

    @Override
    public void waiting(String name, Duration estimate) {
        waiting(Message.plain(name), estimate);
    }

    @Override
    public void waiting(Message name, Duration estimate) {
        stopIfCancelled();
        activity = new Activity(name, 0, false, false, estimate, System.nanoTime(), new AtomicLong());
    }

    /** Begins waiting for the operator to do this. */
    public void ask(String request) {
        ask(Message.plain(request));
    }

    public void ask(Message request) {
        begin(new Activity(request, FOR_OPERATOR, false, true, null, System.nanoTime(), new AtomicLong()));
    }

    public Message activity() {
        return activity.name;
    }

    public Reading read() {
        Place at = place;
        Activity now = activity;
        double seconds = (System.nanoTime() - now.startedAt) / 1e9;
        double fraction = now.estimate != null
                ? Math.min(0.99, seconds / Math.max(1, now.estimate.toSeconds()))
                : Math.min(1, now.done.doubleValue() / Math.max(1, now.total));
        Optional<Duration> left = fraction > 0
                ? Optional.of(Duration.ofSeconds(Math.round(seconds / fraction - seconds)))
                : Optional.empty();
        return new Reading(
                at.step,
                at.number,
                at.steps,
                now.name.english(),
                fraction,
                now.inBytes ? (long) (now.done.get() / seconds) : 0,
                left,
                now.cancellable,
                now.total == FOR_OPERATOR);
    }

    void step(String name, int number, int steps) {
        place = new Place(name, number, steps);
        activity = idle();
    }

    private Progress begin(Activity next) {
        stopIfCancelled();
        activity = next;
        return amount -> {
            next.done.addAndGet(amount);
            if (next.cancellable) {
                stopIfCancelled();
            }
        };
    }

    private static Activity idle() {
        return new Activity(Message.plain(""), 0, false, true, null, System.nanoTime(), new AtomicLong());
    }
}
