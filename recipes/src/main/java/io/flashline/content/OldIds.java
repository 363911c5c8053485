package io.flashline.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ids of an image's partition table, as its files may spell them. Text here has one character for each byte. */
final class OldIds {
    /** A GPT's id may be cut short after PARTUUID=, but not before its first dash. */
    private static final int STEM = 9;

    private final SortedMap<Integer, String> ids;
    private final Pattern inText;
    private final List<String> stems;
    private final List<String> otherForms;

    OldIds(PartitionTable table) {
        ids = table.ids();
        List<String> named = ids.values().stream()
                .filter(id -> id.length() > STEM && !id.matches("[0-]+"))
                .toList();
        stems = named.stream()
                .map(id -> id.substring(0, STEM))
                .flatMap(OldIds::inBothCases)
                .distinct()
                .toList();
        inText = Pattern.compile("(?i)(?<!\\p{XDigit})(?:(?:" + String.join("|", named)
                + ")(?!\\p{XDigit})|(?<=PARTUUID=)\\p{XDigit}{8}-[\\p{XDigit}-]*)");
        otherForms = Stream.concat(
                        table.binaryIds().stream(),
                        named.stream().flatMap(OldIds::inBothCases).map(id -> id.getBytes(UTF_16LE)))
                .map(bytes -> new String(bytes, ISO_8859_1))
                .distinct()
                .toList();
    }

    /** Where one stands as text. */
    IntStream asText(String bytes) {
        return stems.stream().flatMapToInt(stem -> places(bytes, stem)).filter(at -> {
            Matcher found = inText.matcher(bytes).region(at, bytes.length()).useTransparentBounds(true);
            return found.lookingAt() && numberOf(found.group()).isPresent();
        });
    }

    /** Where one stands in a form that cannot be rewritten. */
    IntStream asData(String bytes) {
        return otherForms.stream().flatMapToInt(form -> places(bytes, form));
    }

    /** Each new id is as long as the old one, so nothing moves. */
    String replaced(String text, Map<Integer, String> renewed) {
        return inText.matcher(text)
                .replaceAll(found -> numberOf(found.group())
                        .map(renewed::get)
                        .map(id -> id.substring(0, found.group().length()))
                        .map(id -> found.group().equals(found.group().toLowerCase(Locale.ROOT))
                                ? id
                                : id.toUpperCase(Locale.ROOT))
                        .orElse(Matcher.quoteReplacement(found.group())));
    }

    /** The first partition that it fits, as for the kernel. */
    private Optional<Integer> numberOf(String spelt) {
        return Stream.concat(ids.tailMap(1).keySet().stream(), Stream.of(0))
                .filter(number -> spelt.length() >= STEM
                        && ids.getOrDefault(number, "").startsWith(spelt.toLowerCase(Locale.ROOT)))
                .findFirst();
    }

    private static Stream<String> inBothCases(String id) {
        return Stream.of(id, id.toUpperCase(Locale.ROOT));
    }

    private static IntStream places(String bytes, String wanted) {
        return IntStream.iterate(bytes.indexOf(wanted), at -> at >= 0, at -> bytes.indexOf(wanted, at + 1));
    }
}
