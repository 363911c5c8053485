package io.flashline.core.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.ui.Link;
import jakarta.ws.rs.core.UriInfo;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The parameters of an address, for reading them and for making links. An empty value counts as none. */
public record Query(Map<String, String> values) {
    public static final Query NONE = new Query(Map.of());

    public static Query of(UriInfo address) {
        Map<String, String> values = new TreeMap<>();
        address.getQueryParameters().forEach((name, given) -> values.put(name, requireNonNullElse(given.get(0), "")));
        return new Query(values);
    }

    /** The components that are not null. */
    public static Query of(Record declared) {
        Map<String, String> values = new TreeMap<>();
        Json.tree(declared).properties().stream()
                .filter(field -> !field.getValue().isNull())
                .forEach(field -> values.put(field.getKey(), field.getValue().asText()));
        return new Query(values);
    }

    /** {@code folder}, with a user's text as one more segment. */
    public static String path(String folder, String segment) {
        return folder + "/" + encode(segment);
    }

    public Optional<String> get(String name) {
        return Optional.ofNullable(values.get(name)).filter(value -> !value.isEmpty());
    }

    public <E extends Enum<E>> E choice(String name, E fallback) {
        return get(name)
                .map(text -> BadInput.in(name, () -> Names.parse(fallback.getDeclaringClass(), text)))
                .orElse(fallback);
    }

    public long number(String name, long fallback) {
        return get(name)
                .map(text -> {
                    BadInput.unless(text.matches("\\d{1,15}"), name, "must be a whole number, 0 or more.");
                    return Long.parseLong(text);
                })
                .orElse(fallback);
    }

    /** From 0. */
    public int page() {
        return (int) Math.min(1_000_000, number("page", 0));
    }

    /** Links to the pages on either side of this one, which has {@code rows}. */
    public List<Link> pager(String path, int rows) {
        List<Link> links = new ArrayList<>();
        if (page() > 0) {
            links.add(new Link("← Newer", with("page", page() - 1).at(path)));
        }
        if (rows >= Pages.ROWS) {
            links.add(new Link("Older →", with("page", page() + 1).at(path)));
        }
        return links;
    }

    /** A misspelt filter would give an answer that looks right. */
    public Query only(Collection<String> known) {
        for (String name : values.keySet()) {
            if (!known.contains(name)) {
                throw new BadInput(name, "is not a parameter here. " + Names.suggest(name, known));
            }
        }
        return this;
    }

    public Query with(String name, Object value) {
        Map<String, String> more = new TreeMap<>(values);
        more.put(name, value instanceof Enum<?> choice ? Names.of(choice) : value.toString());
        return new Query(more);
    }

    public Query without(String... names) {
        Map<String, String> fewer = new TreeMap<>(values);
        Stream.of(names).forEach(fewer::remove);
        return new Query(fewer);
    }

    public String at(String path) {
        return path
                + (values.isEmpty()
                        ? ""
                        : values.entrySet().stream()
                                .map(pair -> encode(pair.getKey()) + "=" + encode(pair.getValue()))
                                .collect(joining("&", "?", "")));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
