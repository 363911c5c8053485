package io.flashline.ui;

import java.util.List;

/** A table. {@code whenEmpty} is shown in its place if it has no rows. */
public record Grid(List<String> head, List<List<Cell>> rows, String whenEmpty) {}
