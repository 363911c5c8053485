package io.flashline.run.trace.internal;

import io.flashline.files.BadInput;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers a run from its trace. After a command that differs it goes on, with the nearest answer to each command. */
public final class Player implements Tape {
    /** A card that is asked the same more often than this is being waited for. A replay need not wait. */
    private static final int POLLS_KEPT = 10;

    /** A command or some work, and what came of it.  */
    private record Event(String name, Line result) {}

    private final List<Event> events = new ArrayList<>();
    private final List<Event> withInner = new ArrayList<>();
    private final IdentityHashMap<Event, Integer> places = new IdentityHashMap<>();
    private final Optional<Cause> interruption;
    private int next;
    private boolean catchingUp;
    private @Nullable String difference;

    Player(List<Line> lines, Optional<Cause> ending) {
        interruption = ending.filter(cause -> cause == Cause.CANCELLED || cause == Cause.STATION_STOPPED);
        Map<String, Line> lastAnswers = new HashMap<>();
        Deque<String> open = new ArrayDeque<>();
        for (Line line : lines) {
            switch (line.type()) {
                case ASK, BEGIN -> open.push(line.text());
                case ANSWER, END -> {
                    BadInput.unless(!open.isEmpty(), "The trace is damaged: it has an answer to no command.");
                    String name = open.pop();
                    Line result = line.result().equals(Line.AGAIN) ? lastAnswers.getOrDefault(name, line) : line;
                    lastAnswers.put(name, result);
                    add(new Event(name, result), open.isEmpty());
                }
                default -> {}
            }
        }
    }

    /** The first command that the trace did not have in that place. */
    public Optional<String> difference() {
        return Optional.ofNullable(difference);
    }

    @Override
    public <T> T exchange(String command, Form<T> form, Supplier<T> card) {
        Line result = find(command).result;
        result.failure().ifPresent(failure -> {
            throw failure;
        });
        return form.read().apply(result.result());
    }

    @Override
    public <T> T examine(String what, Form<T> form, Supplier<T> work) {
        return exchange(what, form, work);
    }

    @Override
    public void catchUp(Runnable work) {
        catchingUp = true;
        try {
            work.run();
        } finally {
            catchingUp = false;
        }
    }

    private void add(Event event, boolean outermost) {
        withInner.add(event);
        if (outermost) {
            places.put(event, withInner.size());
            events.add(event);
            // A self-test is polled with two commands, and a sanitize with one.
            int size = events.size();
            if (size > 2 * POLLS_KEPT + 2
                    && IntStream.range(size - 2 * POLLS_KEPT, size)
                            .allMatch(at -> events.get(at).name.equals(events.get(at - 2).name))) {
                events.subList(size - POLLS_KEPT, size - POLLS_KEPT + 2).clear();
            }
        }
    }

    private Event find(String name) {
        if (!catchingUp) {
            if (next < events.size() && events.get(next).name.equals(name)) {
                return events.get(next++);
            }
            interruption.ifPresent(cause -> {
                throw new Stop(cause, "The run was interrupted here.");
            });
            if (difference == null) {
                difference = "Command " + (next + 1) + " is \"" + name + "\", where the trace has "
                        + (next < events.size() ? "\"" + events.get(next).name + "\"." : "no more.");
            }
            for (int later = next; later < events.size(); later++) {
                if (events.get(later).name.equals(name)) {
                    next = later + 1;
                    return events.get(later);
                }
            }
        }
        return withInner.subList(0, next == 0 ? 0 : places.getOrDefault(events.get(next - 1), 0)).stream()
                .filter(event -> event.name.equals(name))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new Stop(Cause.STATION_FAULT, "The trace has no answer to \"" + name + "\"."));
    }

    /** A station that died had no verdict yet, whatever the commands before that come to. */
    public @Nullable Stop endingAfter(@Nullable Stop replayed) {
        return interruption.equals(Optional.of(Cause.STATION_STOPPED))
                ? new Stop(Cause.STATION_STOPPED, "The station stopped during this run.")
                : replayed;
    }
}
