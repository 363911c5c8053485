package io.flashline.doctor;

import io.flashline.files.Names;
import io.flashline.files.Tree;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Takes the configuration's secrets, and whatever looks like one, out of text that is to leave the station. */
final class Redaction {
    private static final String HIDDEN = "(hidden)";
    private static final String SECRET_KEY = "(?i).*(secret|token|password|code|join).*";

    private final Set<String> secrets = new HashSet<>();
    private final Object configuration;

    Redaction(Tree configuration) {
        this.configuration = copy("", configuration);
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
        if (tree instanceof Tree.Fields map) {
            Map<String, Object> fields = new LinkedHashMap<>();
            map.fields().forEach((name, field) -> fields.put(name, copy(name, field)));
            return fields;
        }
        if (tree instanceof Tree.Items list) {
            return list.items().stream()
                    .limit(Names.normal(key).equals("command") ? 1 : Long.MAX_VALUE)
                    .map(item -> copy(key, item))
                    .toList();
        }
        String text = ((Tree.Text) tree).text();
        if (text.isEmpty() || !key.matches(SECRET_KEY) || text.matches("https?://.*")) {
            return text;
        }
        secrets.add(text);
        return HIDDEN;
    }
}
