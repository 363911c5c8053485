package io.flashline.catalog;

import io.flashline.files.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The bytes of a reading, from the lowest to the highest: "5-10", "99-98, 105-104", or "sum 184-215" to add them up. */
record ByteList(List<Integer> places, boolean sum) {
    private static final Pattern FORM = Pattern.compile("(sum )?\\d{1,3}(-\\d{1,3})?(, ?\\d{1,3}(-\\d{1,3})?){0,5}");
    private static final Pattern RANGE = Pattern.compile("(\\d+)(?:-(\\d+))?");

    static ByteList parse(String text) {
        BadInput.unless(
                FORM.matcher(text).matches(), "bytes must look like 3 or 5-10, from the lowest byte to the highest.");
        List<Integer> places = new ArrayList<>();
        RANGE.matcher(text).results().forEach(range -> {
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
            IntStream.rangeClosed(0, Math.abs(last - first))
                    .forEach(step -> places.add(last < first ? first - step : first + step));
        });
        return new ByteList(places, text.startsWith("sum"));
    }

    int farthest() {
        return Collections.max(places);
    }

    long number(byte[] page, int start, boolean signed) {
        long number = signed && !sum && page[start + places.get(places.size() - 1)] < 0 ? -1 : 0;
        for (int i = places.size() - 1; i >= 0; i--) {
            number = (sum ? number : number << 8) + (page[start + places.get(i)] & 0xFF);
        }
        return number;
    }
}
