package io.flashline.run.trace.internal;

import io.flashline.files.Json;
import java.util.function.Function;
import java.util.function.Supplier;

/** Stands between a run and its card. It either writes down what goes by, or answers from what was written down. */
public interface Tape {
    /** How an answer is written, and read again. */
    record Form<T>(Function<T, String> write, Function<String, T> read) {
        public static <T> Form<T> json(Class<T> type) {
            return new Form<>(Json::write, text -> Json.read(text, type));
        }
    }

    <T> T exchange(String command, Form<T> form, Supplier<T> card);

    /** See {@link io.flashline.disk.Blocks#examine}. */
    <T> T examine(String what, Form<T> form, Supplier<T> work);

    default void transfer(String verb, long offset, int length, Runnable card) {}

    /** For a replay that has passed over the commands which this work sends. */
    default void catchUp(Runnable work) {}
}
