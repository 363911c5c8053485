package io.flashline.core.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Named numbers in one column, as "name=1 other=2". A row for each would make forty rows a run. */
public final class PackedNumbers {
    private PackedNumbers() {}

    static <T> String pack(List<T> items, Function<T, String> name, ToLongFunction<T> value) {
        StringBuilder packed = new StringBuilder();
        for (T item : items) {
            packed.append(packed.isEmpty() ? "" : " ");
            char[] letters = name.apply(item).toCharArray();
            for (int i = 0; i < letters.length; i++) {
                char c = letters[i];
                letters[i] = c == '=' || c == ' ' || c == 0 || (c >= '\t' && c <= '\r') ? '-' : c;
            }
            packed.append(letters).append('=').append(value.applyAsLong(item));
        }
        return packed.toString();
    }

    /** The numbers of a name that is there twice are added up. */
    public static Map<String, Long> unpack(String packed) {
        Map<String, Long> numbers = new LinkedHashMap<>();
        for (int at = 0; at < packed.length(); ) {
            int equals = packed.indexOf('=', at);
            int space = packed.indexOf(' ', equals);
            int end = space < 0 ? packed.length() : space;
            numbers.merge(packed.substring(at, equals), Long.parseLong(packed, equals + 1, end, 10), Long::sum);
            at = end + 1;
        }
        return numbers;
    }
}
