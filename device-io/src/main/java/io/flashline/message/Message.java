package io.flashline.message;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sentences in English, each with the key and the values by which it is said in another language. */
@FunctionalInterface
public interface Message {
    /** One without a key, such as what another system answered, stays in English. */
    record Sentence(@Nullable String key, Map<String, String> values, String english) {}

    List<Sentence> sentences();

    static Message of(List<Sentence> sentences) {
        return () -> sentences;
    }

    static Message plain(String english) {
        return of(List.of(new Sentence(null, Map.of(), english)));
    }

    default String english() {
        return sentences().stream().map(Sentence::english).collect(joining(" "));
    }

    default Message then(Message next) {
        return of(Stream.concat(sentences().stream(), next.sentences().stream()).toList());
    }

    /** The API's field that is to blame means nothing to an operator, so only the English has it. */
    default Message blaming(String field) {
        List<Sentence> all = new ArrayList<>(sentences());
        Sentence first = all.get(0);
        all.set(0, new Sentence(first.key, first.values, field + ": " + first.english));
        return of(all);
    }
}
