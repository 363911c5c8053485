package io.flashline.doctor;

/** One thing that was checked. {@code fix} is empty if all is well. */
public record Finding(Level level, String topic, String found, String fix) {
    public enum Level {
        OK,
        WARNING,
        PROBLEM
    }

    static Finding ok(String topic, String found) {
        return new Finding(Level.OK, topic, found, "");
    }

    static Finding warning(String topic, String found, String fix) {
        return new Finding(Level.WARNING, topic, found, fix);
    }

    static Finding problem(String topic, String found, String fix) {
        return new Finding(Level.PROBLEM, topic, found, fix);
    }
}
