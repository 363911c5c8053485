package io.flashline.template;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what kind of place each blank of a form stands in. The first pattern that fits at a position takes its text. */
final class Places {
    private record Rule(Pattern token, @Nullable Escape escape, String refusal) {}

    private final List<Rule> rules = new ArrayList<>();

    /** In a pattern, § stands for a blank. */
    Places in(String token, Escape escape) {
        rules.add(new Rule(compile(token), escape, ""));
        return this;
    }

    Places never(String token, String refusal) {
        rules.add(new Rule(compile(token), null, refusal));
        return this;
    }

    /** One for each blank, with {@code otherwise} for those that no pattern takes. */
    List<Escape> of(Form form, Escape otherwise) {
        List<Escape> escapes = new ArrayList<>();
        String text = form.text();
        List<Matcher> matchers = rules.stream()
                .map(rule -> rule.token.matcher(text).useTransparentBounds(true).useAnchoringBounds(false))
                .toList();
        for (int at = 0; at < text.length(); ) {
            int rule = 0;
            while (rule < rules.size()
                    && !matchers.get(rule).region(at, text.length()).lookingAt()) {
                rule++;
            }
            boolean found = rule < rules.size();
            int end = found ? matchers.get(rule).end() : at + 1;
            Escape escape = found ? rules.get(rule).escape : otherwise;
            for (int blank : form.blanks(at, end).toArray()) {
                if (escape == null) {
                    throw form.mistakeAt(blank, rules.get(rule).refusal);
                }
                escapes.add(escape);
            }
            at = end;
        }
        return escapes;
    }

    static Pattern compile(String token) {
        return Pattern.compile(token.replace('§', Form.BLANK), Pattern.MULTILINE | Pattern.UNIX_LINES);
    }
}
