package io.flashline.smart;

import io.flashline.card.HealthData;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What drivedb.h says of one attribute: {@code -v ID,FORMAT[:ORDER][,NAME]}.
 *
 * @param order the bytes of the number, most significant first
 * @param name null where only the format is unusual
 */
record Preset(
        int id,
        String format,
        @Nullable String order,
        @Nullable String name) {
    private static final Pattern OPTION =
            Pattern.compile("-v\\s+(\\d{1,3}),([^\\s,:]+)(?::([^\\s,]+))?(?:,([^\\s,]+))?");

    static List<Preset> all(String options) {
        return OPTION.matcher(options)
                .results()
                .map(each -> new Preset(Integer.parseInt(each.group(1)), each.group(2), each.group(3), each.group(4)))
                .toList();
    }

    /** Time is in hours, and temperature in degrees. Empty for a format that is not known, or holds several numbers. */
    OptionalLong number(HealthData health, HealthData.Attribute attribute) {
        long raw = 0;
        for (char letter : (order == null ? usualOrder() : order).toCharArray()) {
            // After an attribute's id and flags come its value, its worst, six raw bytes and a reserved one.
            int at = "vw012345r".indexOf(letter);
            if (at < 0 && letter != 'z') {
                return OptionalLong.empty();
            }
            raw = raw << 8 | (at < 0 ? 0 : health.makersPage()[attribute.offset() + 3 + at] & 0xFF);
        }
        return switch (format) {
            case "raw48", "raw56", "raw64", "hex48", "hex56", "hex64" ->
                raw < 0 ? OptionalLong.empty() : OptionalLong.of(raw);
            case "raw16(raw16)", "raw16(avg16)" -> OptionalLong.of(raw & 0xFFFF);
            case "raw24(raw8)" -> OptionalLong.of(raw & 0xFFFFFF);
            case "msec24hour32" -> OptionalLong.of(raw & 0xFFFFFFFFL);
            case "sec2hour", "seconds" -> OptionalLong.of(raw / 3600);
            case "min2hour", "minutes" -> OptionalLong.of((raw & 0xFFFFFFFFL) / 60);
            case "halfmin2hour", "halfminutes" -> OptionalLong.of(raw / 120);
            case "tempminmax" -> OptionalLong.of((byte) raw);
            case "temp10x", "10xCelsius" -> OptionalLong.of((raw & 0xFFFF) / 10);
            default -> OptionalLong.empty();
        };
    }

    private String usualOrder() {
        return format.endsWith("64") ? "543210wv" : format.endsWith("56") ? "r543210" : "543210";
    }
}
