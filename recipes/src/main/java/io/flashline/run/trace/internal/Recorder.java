package io.flashline.run.trace.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes a run's trace as it goes, so that a run which hangs or is killed has one too. A fault of the file stops no run. */
public final class Recorder implements Tape, AutoCloseable {
    private final StringBuilder unwritten = new StringBuilder();
    private final Map<String, String> lastAnswers = new HashMap<>();
    private final StringBuilder ranges = new StringBuilder();
    private @Nullable OutputStream file;
    private String verb = "";
    private long start;
    private long end;

    /** What came before goes into the file too. */
    public synchronized void writeTo(Path path) {
        try {
            file = new FileOutputStream(path.toFile());
        } catch (IOException e) {
            Traces.warn(e);
        }
    }

    @Override
    public <T> T exchange(String command, Form<T> form, Supplier<T> card) {
        add(Line.Type.ASK, command);
        write();
        long askedAt = System.nanoTime();
        try {
            T answer = card.get();
            answered(command, askedAt, form.write().apply(answer));
            return answer;
        } catch (RuntimeException e) {
            answered(command, askedAt, Line.of(e));
            throw e;
        }
    }

    /** A replay passes over all of the outermost work, so the results of any within are only for people. */
    @Override
    public <T> T examine(String what, Form<T> form, Supplier<T> work) {
        add(Line.Type.BEGIN, what);
        try {
            T result = work.get();
            add(Line.Type.END, form.write().apply(result));
            return result;
        } catch (RuntimeException e) {
            add(Line.Type.END, Line.of(e));
            throw e;
        }
    }

    @Override
    public void transfer(String doing, long offset, int length, Runnable card) {
        try {
            card.run();
            moved(doing, offset, length);
        } catch (RuntimeException e) {
            add(Line.Type.MOVED, doing + " " + offset + "+" + length + "\t" + Line.of(e));
            throw e;
        }
    }

    @Override
    public synchronized void close() {
        endRanges();
        write();
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            Traces.warn(e);
        }
        file = null;
    }

    private synchronized void answered(String command, long askedAt, String answer) {
        add(
                Line.Type.ANSWER,
                (System.nanoTime() - askedAt) / 1000 + "\t"
                        + (answer.equals(lastAnswers.put(command, answer)) ? Line.AGAIN : answer));
    }

    /** Transfers that follow each other are one range. */
    private synchronized void moved(String doing, long offset, int length) {
        if (!doing.equals(verb)) {
            endRanges();
            verb = doing;
            start = offset;
        } else if (offset != end) {
            ranges.append(' ').append(start).append('+').append(end - start);
            start = offset;
        }
        end = offset + length;
    }

    private void endRanges() {
        if (!verb.isEmpty()) {
            unwritten.append(new Line(Line.Type.MOVED, verb + ranges + " " + start + "+" + (end - start) + "\tdone"));
            ranges.setLength(0);
            verb = "";
        }
    }

    private synchronized void add(Line.Type type, String text) {
        endRanges();
        unwritten.append(new Line(type, text));
    }

    private synchronized void write() {
        try {
            if (file != null) {
                file.write(unwritten.toString().getBytes(UTF_8));
                unwritten.setLength(0);
            }
        } catch (IOException e) {
            Traces.warn(e);
            file = null;
        }
    }
}
