package io.flashline.bulk;

/** Hears of each piece of work done. It cancels the work by throwing. */
@FunctionalInterface
public interface Progress {
    void advance(long bytes);
}
