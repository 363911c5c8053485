package io.flashline.ui;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns of a list, for a page and for its CSV alike. */
public final class Listing<T> {
    private final List<String> head = new ArrayList<>();
    private final List<Column<T>> columns = new ArrayList<>();

    /** Gives a {@link Cell}, or anything to show as text. */
    @FunctionalInterface
    public interface Column<T> {
        @Nullable
        Object of(T item);
    }

    public Listing<T> column(String name, Column<T> value) {
        head.add(name);
        columns.add(value);
        return this;
    }

    public List<String> head() {
        return List.copyOf(head);
    }

    public List<Cell> cells(T item) {
        return columns.stream().map(column -> Cell.of(column.of(item))).toList();
    }

    public Grid grid(List<T> items, String whenEmpty) {
        return new Grid(head(), items.stream().map(this::cells).toList(), whenEmpty);
    }
}
