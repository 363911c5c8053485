package io.flashline.pool;

import java.util.List;

/** One row with all its values, secret ones too, in the order of the pool's columns. */
public record Row(int number, List<String> values) {
    @Override
    public String toString() {
        return "row " + number;
    }
}
