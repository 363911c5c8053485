package io.flashline.ui;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A table's cell. {@code tone} is a CSS class, {@code bar} a share from 0 to 1, and {@code post} makes it a button. */
public record Cell(
        String text, String href, String tone, @Nullable Double bar, String post) {
    public static Cell of(@Nullable Object value) {
        return value instanceof Cell cell ? cell : new Cell(Objects.toString(value, ""), "", "", null, "");
    }

    public static Cell button(String text, String post) {
        return new Cell(text, "", "", null, post);
    }

    public Cell linked(String to) {
        return new Cell(text, to, tone, bar, post);
    }

    public Cell toned(String name) {
        return new Cell(text, href, name, bar, post);
    }

    public Cell barred(double share) {
        return new Cell(text, href, tone, share, post);
    }

    public boolean hasBar() {
        return bar != null;
    }
}
