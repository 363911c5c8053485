package io.flashline.core.quality;

import io.flashline.core.web.Query;
import io.flashline.files.Names;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What the dashboard or the API is asked: which runs, grouped by what, and in which periods. */
record Question(Query query, Dimension by, Calendar.Span span) {
    static final List<String> FILTERS = Stream.concat(
                    Stream.of("from", "to"), Dimension.GROUPS.stream().map(Names::of))
            .toList();
    private static final List<String> PARAMETERS =
            Stream.concat(FILTERS.stream(), Stream.of("by", "period")).toList();

    /** Shorter names first, so that slot 2 comes before slot 10. */
    static final Comparator<String> BY_NAME = Comparator.comparing((String name) -> name.replaceFirst("\\d+$", ""))
            .thenComparing(String::length)
            .thenComparing(Comparator.naturalOrder());

    static Question of(Query query) {
        return new Question(
                query.only(PARAMETERS), query.choice("by", Dimension.PART), query.choice("period", Calendar.Span.DAY));
    }

    Report answer(Facts facts) {
        Selection selection = Selection.of(query, facts.calendar(), Selection.Show.PROVISIONING);
        Report report = new Report(by, facts.calendar(), span);
        facts.each(selection, report::add);
        return report;
    }
}
