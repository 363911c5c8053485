package io.flashline.content;

import io.flashline.files.BadInput;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names that a FAT can hold. */
final class FatNames {
    private static final String NOT_PLAIN = "[^A-Z0-9!#$%&'()@^_`{}~-]";

    private FatNames() {}

    /** Letter by letter, so that ß stays itself. */
    static String folded(String name) {
        return name.chars()
                .map(Character::toUpperCase)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    /** The name in capitals if that fits eight and three plain characters, or else one such as LONGNA~1.TXT. */
    static String shortName(String name, Predicate<String> taken) {
        String upper = folded(name);
        int dot = upper.lastIndexOf('.');
        String stem = (dot > 0 ? upper.substring(0, dot) : upper)
                .replaceAll("[. ]", "")
                .replaceAll(NOT_PLAIN, "_");
        String ending =
                dot > 0 ? "." + cut(upper.substring(dot + 1).replace(" ", "").replaceAll(NOT_PLAIN, "_"), 3) : "";
        if (stem.length() <= 8 && upper.equals(stem + ending) && !taken.test(upper)) {
            return upper;
        }
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> cut(stem, 7 - Integer.toString(number).length()) + "~" + number + ending)
                .filter(taken.negate())
                .findFirst()
                .orElseThrow();
    }

    private static String cut(String text, int most) {
        return text.substring(0, Math.min(most, text.length()));
    }

    /** All that is in the folder and below it, each folder before its content. Throws if a name would be lost or changed. */
    static List<Path> checked(Path folder) throws IOException {
        List<Path> all;
        try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            all = walk.skip(1).sorted().toList();
        }
        Map<String, String> seen = new HashMap<>();
        for (Path file : all) {
            String path = folder.relativize(file).toString();

            BadInput.unless(
                    !path.matches("(?s).*([\\p{Cc}\"*:<>?\\\\|].*|[. ])"), "A FAT cannot hold the name " + path + ".");
            String twin = seen.put(folded(path), path);
            BadInput.unless(twin == null, twin + " and " + path + " differ only in case, and are one name in a FAT.");
        }
        return all;
    }
}
