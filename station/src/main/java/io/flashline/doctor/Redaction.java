package io.flashline.doctor;

import static java.util.stream.Collectors.joining;

import io.flashline.files.Names;
import io.flashline.files.Tree;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Takes the configuration's secrets, and whatever looks like one, out of text that is to leave the station. */
final class Redaction {
    private static final String HIDDEN = "(hidden)";
    private static final String SECRET_KEY = "(?i).*(secret|token|password|code|join).*(?<!url)";
    private static final Pattern KEY_OF_LINE = Pattern.compile("\\s*(- +)?([\\w-]+:(\\s+|$))?");

    private final Set<String> secrets = new HashSet<>();
    private final Object configuration;

    Redaction(Tree configuration) {
        this.configuration = copy("", configuration);
    }

    /** YAML that need not be valid, line for line, with nothing but its indentation and the keys that begin a line. */
    static String keysOnly(String yaml) {
        return yaml.lines()
                .map(line -> {
                    String kept = KEY_OF_LINE
                            .matcher(line)
                            .results()
                            .findFirst()
                            .orElseThrow()
                            .group();
                    return kept.equals(line) ? line : kept + HIDDEN;
                })
                .collect(joining("\n", "", "\n"));
    }

    Object configuration() {
        return configuration;
    }

    String of(String text) {
        String plain = text.replaceAll("\\b(fl|whsec)_[\\w+/=-]{8,}", HIDDEN)
                .replaceAll("(://)[^/\\s@]+@", "$1" + HIDDEN + "@")
                .replaceAll("(://[^\\s?\"]+\\?)[^\\s\"]+", "$1" + HIDDEN);
        return secrets.stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .reduce(plain, (left, secret) -> left.replace(secret, HIDDEN));
    }

    /** A program's arguments may hold a licence key, so only its name is kept. */
    private Object copy(String key, Tree tree) {
        boolean isCommand = Names.normal(key).equals("command");
        if (tree instanceof Tree.Fields map) {
            Map<String, Object> fields = new LinkedHashMap<>();
            map.fields().forEach((name, field) -> fields.put(name, copy(name, field)));
            return fields;
        }
        if (tree instanceof Tree.Items list) {
            return list.items().stream()
                    .limit(isCommand ? 1 : Long.MAX_VALUE)
                    .map(item -> copy(key, item))
                    .toList();
        }
        String text = ((Tree.Text) tree).text();
        // A command with a space in it was written as for a shell, with its arguments.
        boolean isSecret = isCommand ? text.matches("(?s).*\\s.*") : key.matches(SECRET_KEY);
        if (text.isEmpty() || !isSecret) {
            return text;
        }
        secrets.add(text);
        return HIDDEN;
    }
}
