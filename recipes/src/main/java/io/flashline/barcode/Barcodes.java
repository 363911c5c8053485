package io.flashline.barcode;

import io.flashline.barcode.Scan.Field;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.phrase.internal.RunPhrase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what a scanner typed. It throws BadInput for a barcode that is damaged, and never repairs one. */
public final class Barcodes {
    public static final int MOST_CHARACTERS = 2000;
    static final String GS = "\u001D";
    private static final String RS = "\u001E";
    private static final String EOT = "\u0004";
    private static final Pattern AIM_PREFIX = Pattern.compile("^][A-Za-z]\\d");
    private static final Set<String> GS1_PREFIXES = Set.of("]C1", "]d2", "]Q3", "]e0");
    private static final Pattern MESSAGE = Pattern.compile("(?s)>?\\[\\)>" + RS + "?\\d\\d.*");
    // A message's trailer may be missing, and the next one may bring its own AIM prefix.
    private static final String ENVELOPE_BORDER =
            "(^>?|\\R*(][A-Za-z]\\d)?)\\[\\)>(?=" + RS + "?\\d\\d" + GS + ")|^>?\\[\\)>|[" + RS + EOT + "]";
    private static final Pattern IDENTIFIED = Pattern.compile("(?s)(\\d{0,3}[A-Z])(.+)");
    private static final Map<String, Field> IDENTIFIERS = Map.of(
            "1P",
            Field.PART,
            "P",
            Field.CUSTOMER_PART,
            "S",
            Field.SERIAL,
            "1T",
            Field.LOT,
            "Q",
            Field.QUANTITY,
            "9D",
            Field.DATE,
            "10D",
            Field.DATE,
            "K",
            Field.ORDER,
            "W",
            Field.ORDER);

    private final Catalog catalog;
    private final @Nullable String separator;

    /** {@code separator} is a printable text that the site's scanners are set to send in place of GS. */
    public Barcodes(Catalog catalog, @Nullable String separator) {
        this.catalog = catalog;
        this.separator = separator;
    }

    /** What a unit's label holds, as ISO 15434. */
    public static String label(String part, String serial, @Nullable String lot) {
        return "[)>" + RS + "06" + GS + "1P" + part + GS + "S" + serial + (lot == null ? "" : GS + "1T" + lot) + RS
                + EOT;
    }

    /** The text without an AIM prefix or line ending, for looking it up as a badge, slot or order. */
    public static String bare(String text) {
        BadInput.unless(text.length() <= MOST_CHARACTERS, RunPhrase.SCAN_TOO_LONG);
        return AIM_PREFIX
                .matcher(text.replaceAll("^[\\h\r\n\\x02]+|[\\h\r\n\\x03]+$", ""))
                .replaceFirst("");
    }

    /** Throws unless the text can be read and any part in it is known. The message names a keyboard fault if there is one. */
    public Scan require(String typed) {
        if (!namesKnownPart(typed)) {
            Keyboards.diagnose(typed, this::namesKnownPart).ifPresent(fault -> {
                throw new BadInput(fault);
            });
        }
        Scan scan = read(typed).orElseThrow(() -> new BadInput(catalog.describeUnknown(bare(typed))));
        Optional.ofNullable(scan.partNumber()).ifPresent(catalog::require);
        return scan;
    }

    private boolean namesKnownPart(String typed) {
        try {
            return read(typed).map(Scan::partNumber).flatMap(catalog::find).isPresent();
        } catch (BadInput damaged) {
            return false;
        }
    }

    /** Empty if the text has no structure and is no known part number. */
    public Optional<Scan> read(String typed) {
        String text = controls(bare(typed));
        Optional<Part> part = catalog.find(text);
        if (part.isPresent()) {
            return Optional.of(
                    Scan.of(Scan.Format.PLAIN, Map.of(Field.PART, part.get().partNumber()), null));
        }
        // A browser gives the keys F1 to F12 as these characters.
        BadInput.unless(
                !text.matches("(?s).*[\\uF704-\\uF70F].*"),
                "The scanner sends the label's separators as function keys, such as F8 and F9. Set it to send the characters GS and RS.");
        Optional<Map<Field, String>> link = Gs1.inLink(text);
        if (link.isPresent()) {
            return Optional.of(Scan.of(Scan.Format.GS1, link.get(), null));
        }
        if (MESSAGE.matcher(text).matches()) {
            return Optional.of(iso15434(text));
        }
        if (GS1_PREFIXES.stream().anyMatch(typed.stripLeading()::startsWith) || Gs1.looksLike(text)) {
            return Optional.of(Scan.of(Scan.Format.GS1, Gs1.fields(text), null));
        }
        // Alone, a quantity or date is of no use, and far more likely a serial that begins with Q or 9D.
        Map<Field, String> fields = identified(text);
        if (Collections.disjoint(
                fields.keySet(), Set.of(Field.PART, Field.SERIAL, Field.LOT, Field.ORDER, Field.CUSTOMER_PART))) {
            return Optional.empty();
        }
        boolean mayBeBare = text.matches("[A-Z][^\\p{Cc}]*");
        // Cactus's part numbers begin with K, as an order does, so a slip in one must not be read as an order.
        if (mayBeBare
                && fields.get(Field.PART) == null
                && Names.likely(
                                text,
                                catalog.numbers().stream()
                                        .filter(number -> number.charAt(0) == text.charAt(0))
                                        .toList())
                        .isPresent()) {
            return Optional.empty();
        }
        return Optional.of(Scan.of(
                Scan.Format.DATA_IDENTIFIER, fields, mayBeBare ? "It may also be a bare serial: " + text : null));
    }

    /** A message may hold several envelopes, and a scan several messages. Together they describe one thing. */
    private Scan iso15434(String text) {
        Map<String, String> bodies = new TreeMap<>();
        List<String> unread = new ArrayList<>();
        for (String envelope : text.split(ENVELOPE_BORDER, -1)) {
            if (envelope.matches("(?s)0[56].*")) {
                BadInput.unless(
                        envelope.startsWith(GS, 2),
                        "The scanner drops the label's GS separators. Set it to send them, or set scanner.separator.");
                bodies.merge(envelope.substring(0, 2), envelope.substring(2), String::concat);
            } else if (envelope.matches("(?s)\\d\\d.*")) {
                unread.add("ISO 15434 format " + envelope.substring(0, 2));
            } else if (!envelope.isBlank()) {
                unread.add("text outside its envelopes");
            }
        }
        String note = unread.isEmpty()
                ? null
                : "The label has " + String.join(" and ", unread) + ". Only 05 and 06 are read.";
        BadInput.unless(!bodies.isEmpty(), String.valueOf(note));
        Map<Field, String> found = identified(bodies.getOrDefault("06", ""));
        Optional.ofNullable(bodies.get("05")).map(Gs1::fields).orElse(Map.of()).forEach((field, value) -> {
            // The two formats write a date differently.
            String first = found.computeIfAbsent(field, unused -> value);
            BadInput.unless(
                    field == Field.DATE || first.equals(value),
                    "The label's envelopes differ in the " + Names.of(field) + ": " + first + " and " + value + ".");
        });
        BadInput.unless(!found.isEmpty(), RunPhrase.NO_KNOWN_FIELD);
        return Scan.of(Scan.Format.ISO_15434, found, note);
    }

    private Map<Field, String> identified(String text) {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        Map<String, String> seen = new HashMap<>();
        for (String field : text.split(GS, -1)) {
            Matcher match = IDENTIFIED.matcher(field);
            if (match.matches() && IDENTIFIERS.containsKey(match.group(1))) {
                String value = match.group(2).strip();
                BadInput.unless(
                        value.chars().noneMatch(Character::isISOControl),
                        "The field " + match.group(1) + " has a control character in it.");
                BadInput.unless(
                        seen.computeIfAbsent(match.group(1), unused -> value).equals(value),
                        "The label has two different " + match.group(1) + " fields.");
                // A work order is nearer to the line than a customer's order.
                fields.merge(
                        IDENTIFIERS.get(match.group(1)),
                        value,
                        (first, second) -> match.group(1).equals("W") ? second : first);
            }
        }
        Optional.ofNullable(fields.get(Field.CUSTOMER_PART))
                .flatMap(catalog::find)
                .ifPresent(part -> fields.putIfAbsent(Field.PART, part.partNumber()));
        return fields;
    }

    /** Scanners that cannot type a control character spell it out, each in its own way. */
    private String controls(String text) {
        String direct = text.replace("␝", GS).replace("␞", RS).replace("␄", EOT);
        // From one that sent all three, a ^^ or <GS> is part of a serial or lot.
        if (direct.contains(GS) && direct.endsWith(RS + EOT)) {
            return direct;
        }
        return (separator == null ? text : text.replace(separator, GS))
                .replaceAll("(?i)[<{\\[]GS[>}\\]]|␝|↔|\\\\x1d|\\\\u001d|\\^]|~d029", GS)
                .replaceAll("(?i)[<{\\[]RS[>}\\]]|␞|▲|\\\\x1e|\\\\u001e|\\^\\^|~d030", RS)
                .replaceAll("(?i)[<{\\[]EOT[>}\\]]|␄|♦|\\\\x04|\\\\u0004|\\^D$|~d004", EOT);
    }
}
