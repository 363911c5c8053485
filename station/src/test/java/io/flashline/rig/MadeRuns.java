package io.flashline.rig;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flashline.files.Json;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.run.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Run documents for a made-up history: copies of one simulated pass. */
public final class MadeRuns {
    private final ObjectNode original;

    public MadeRuns(Path scratch) throws IOException {
        original = (ObjectNode) Json.tree(SmallParts.run(scratch, recipes -> recipes.named("production")));
        // As from release 0.2.0, so that a hub takes them by their times.
        original.remove("follows");
    }

    public ObjectNode run(String serial, Outcome outcome, Instant at) {
        String code = switch (outcome) {
            case PASS -> null;
            case FAIL -> "worn";
            case ERROR -> "link-errors";
            case ABORTED -> "removed";
        };
        return original.deepCopy()
                .put("id", UUID.randomUUID().toString())
                .put("serial", serial)
                .put("outcome", outcome.name())
                .put("code", code)
                .put("startedAt", at.minusSeconds(20).toString())
                .put("finishedAt", at.toString());
    }

    /** Into the journal of a demo. */
    public static void store(Path folder, List<? extends JsonNode> runs) {
        DataFolder data = new DataFolder(folder);
        data.claim(true);
        new Journal(data)
                .append(runs.stream()
                        .map(run -> new Journal.Entry(Journal.RUN, run.toString()))
                        .toList());
    }
}
