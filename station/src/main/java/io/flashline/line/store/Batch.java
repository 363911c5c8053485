package io.flashline.line.store;

import io.flashline.core.store.Filing;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.journal.Journal;
import io.flashline.run.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The lines of the journal that are indexed in one transaction, read and parsed. */
record Batch(long from, long end, List<Line> lines, List<Long> damaged) {
    private static final int MOST_LINES = 100;

    sealed interface Line {
        long offset();
    }

    record RunAt(long offset, Run run) implements Line {}

    record Filings(long offset, List<Filing> filings) implements Line {}

    static Batch read(Journal journal, long from) {
        List<Line> lines = new ArrayList<>();
        List<Long> damaged = new ArrayList<>();
        long end = journal.scan(
                from,
                MOST_LINES,
                line -> {
                    try {
                        if (line.type().equals(Journal.RUN)) {
                            lines.add(new RunAt(line.offset(), RunOutline.read(line.bytes())));
                        } else if (line.type().equals(Filing.TYPE)) {
                            lines.add(new Filings(line.offset(), List.of(Json.read(line.json(), Filing[].class))));
                        }
                    } catch (BadInput | IOException unreadable) {
                        damaged.add(line.offset());
                    }
                },
                damaged::add);
        return new Batch(from, end, lines, damaged);
    }

    List<Run> runs() {
        return lines.stream()
                .filter(RunAt.class::isInstance)
                .map(line -> ((RunAt) line).run)
                .toList();
    }
}
