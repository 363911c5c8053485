package io.flashline.pool;

import java.util.List;

/** Rows that one store lends to another. They keep their numbers. As JSON it holds the secret values. */
public record Block(String pool, List<Pool.Column> columns, List<Row> rows) {}
