package io.flashline.pool.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.Durable;
import io.flashline.files.internal.SecretsKey;
import io.flashline.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a pool's journal that hold values. With a key, their JSON is stored as one encrypted string. */
public final class SecretLines {
    private static final Set<String> TYPES = Set.of("added", "assigned");

    private SecretLines() {}

    public static Journal.Entry encrypted(Journal.Entry line) {
        return SecretsKey.isSet() && isInClear(line)
                ? new Journal.Entry(line.type(), '"' + SecretsKey.encrypt(line.json()) + '"')
                : line;
    }

    public static Journal.Entry decrypted(Journal.Entry line) {
        return TYPES.contains(line.type()) && line.json().startsWith("\"")
                ? new Journal.Entry(
                        line.type(),
                        SecretsKey.decrypt(line.json().substring(1, line.json().length() - 1)))
                : line;
    }

    /** Converts a journal's file in one step. Every other line, and a damaged one, stays as it is. */
    public static void encryptIn(Path file) throws IOException {
        String before = Files.readString(file, ISO_8859_1);
        String after = Pattern.compile("(?md)^(\\p{XDigit}{8}) (added|assigned) (\\{.*)\n")
                .matcher(before)
                .replaceAll(found -> {
                    Journal.Entry line = new Journal.Entry(
                            found.group(2), new String(found.group(3).getBytes(ISO_8859_1), UTF_8));
                    return Matcher.quoteReplacement(
                            line.line().startsWith(found.group(1))
                                    ? encrypted(line).line()
                                    : found.group());
                });
        if (!after.equals(before)) {
            Durable.write(file, after.getBytes(ISO_8859_1));
        }
    }

    private static boolean isInClear(Journal.Entry line) {
        return TYPES.contains(line.type()) && line.json().startsWith("{");
    }
}
