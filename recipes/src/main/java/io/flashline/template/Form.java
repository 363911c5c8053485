package io.flashline.template;

import io.flashline.files.BadInput;
import java.util.stream.IntStream;

/** A template's text with {@link #BLANK} for each placeholder, which is how the readers of its format see it. */
record Form(String name, String text) {
    /** A private-use character, which every format allows in its strings and none gives a meaning. */
    static final char BLANK = '\uE000';

    BadInput mistakeAt(int offset, String message) {
        return mistakeInLine(lineAt(offset), message);
    }

    BadInput mistakeInLine(int line, String message) {
        return new BadInput(name + ", line " + line + ": " + message);
    }

    int lineAt(int offset) {
        return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    }

    /** Where the blanks are, from {@code start} up to {@code end}. */
    IntStream blanks(int start, int end) {
        return IntStream.range(start, end).filter(at -> text.charAt(at) == BLANK);
    }
}
