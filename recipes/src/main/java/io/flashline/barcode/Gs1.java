package io.flashline.barcode;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.barcode.Scan.Field;
import io.flashline.files.BadInput;
import java.net.URLDecoder;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** GS1 element strings, as scanned or as printed with brackets. */
final class Gs1 {
    /** The whole length of the elements that need no separator, by their first two digits. */
    private static final Map<String, Integer> FIXED =
            Map.of("00", 20, "01|02|03|41", 16, "04", 18, "1[1-9]", 8, "20", 4, "3[1-6]", 10);

    private static final Map<String, Field> FIELDS = Map.of(
            "01",
            Field.GTIN,
            "10",
            Field.LOT,
            "11",
            Field.DATE,
            "17",
            Field.DATE,
            "21",
            Field.SERIAL,
            "240",
            Field.PART,
            "241",
            Field.CUSTOMER_PART,
            "30",
            Field.QUANTITY,
            "37",
            Field.QUANTITY);

    private static final Pattern LINK = Pattern.compile(
            "(?i)https?://[^?#]*?/01/(\\d{8}|\\d{12,14})((?:/\\d{2,4}/[^/?#]+)*/?(?:\\?[^#]*)?)(?:#.*)?");
    private static final Pattern PAIR = Pattern.compile("[/?&;](\\d{2,4})[/=]([^/?&;]+)");

    private Gs1() {}

    /** Without an AIM prefix, sixteen digits alone could as well be a serial. So the check digit has to fit. */
    static boolean looksLike(String text) {
        return text.matches("(?s)\\(\\d{2,4}\\).+|" + Barcodes.GS + "\\d\\d.+")
                || (text.matches("(?s)01\\d{14}.*")
                        && (checkDigitFits(text.substring(2, 16)) || text.contains(Barcodes.GS)));
    }

    /** A GS1 Digital Link: pairs of identifier and value, in a web address's path from the GTIN on, and in its query. */
    static Optional<Map<Field, String>> inLink(String text) {
        Matcher link = LINK.matcher(text);
        if (!link.matches()) {
            return Optional.empty();
        }
        Map<Field, String> fields = new EnumMap<>(Field.class);
        add(fields, "01" + "0".repeat(14 - link.group(1).length()) + link.group(1));
        PAIR.matcher(link.group(2)).results().forEach(pair -> {
            BadInput.unless(
                    !pair.group(2).matches("(?s).*%(?!\\p{XDigit}{2}).*"),
                    "The GS1 link has a % that encodes nothing.");
            if (FIELDS.containsKey(pair.group(1))) {
                add(fields, pair.group(1) + URLDecoder.decode(pair.group(2).replace("+", "%2B"), UTF_8));
            }
        });
        return Optional.of(fields);
    }

    static Map<Field, String> fields(String text) {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        String rest = text.startsWith("(") ? text.replaceAll("\\((\\d{2,4})\\)", Barcodes.GS + "$1") : text;
        while (!rest.isEmpty()) {
            if (rest.startsWith(Barcodes.GS)) {
                rest = rest.substring(1);
                continue;
            }
            BadInput.unless(
                    rest.matches("(?s)\\d\\d.+"), "The GS1 barcode has a field without an application identifier.");
            String prefix = rest.substring(0, 2);
            Optional<Integer> fixed = FIXED.entrySet().stream()
                    .filter(entry -> prefix.matches(entry.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst();
            String element = rest.split(Barcodes.GS, 2)[0];
            if (fixed.isPresent()) {
                BadInput.unless(
                        element.matches("(?s)\\d{" + fixed.get() + "}.*"),
                        "The GS1 field " + prefix + " needs " + (fixed.get() - 2) + " digits.");
                element = element.substring(0, fixed.get());
            }
            add(fields, element);
            rest = rest.substring(element.length());
        }
        BadInput.unless(!fields.isEmpty(), "The GS1 barcode has no field that the station knows.");
        return fields;
    }

    private static void add(Map<Field, String> fields, String element) {
        FIELDS.forEach((identifier, field) -> {
            if (element.startsWith(identifier)) {
                String value = element.substring(identifier.length());
                BadInput.unless(
                        value.matches("[ -~]+"),
                        "The GS1 field " + identifier + " is empty, or has characters that GS1 does not allow.");
                BadInput.unless(
                        value.length() <= (identifier.length() == 3 ? 30 : 20),
                        "The GS1 field " + identifier + " is too long: the scanner drops the GS separator.");
                BadInput.unless(field != Field.GTIN || checkDigitFits(value), "The GTIN's check digit is wrong.");
                // Dates and quantities each have two identifiers, which mean different things.
                BadInput.unless(
                        fields.computeIfAbsent(field, unused -> value).equals(value)
                                || field == Field.DATE
                                || field == Field.QUANTITY,
                        "The GS1 barcode has two different " + identifier + " fields.");
            }
        });
    }

    private static boolean checkDigitFits(String gtin) {
        return IntStream.range(0, 14)
                                .map(i -> (gtin.charAt(i) - '0') * (i % 2 == 0 ? 3 : 1))
                                .sum()
                        % 10
                == 0;
    }
}
