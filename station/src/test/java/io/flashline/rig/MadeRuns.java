package io.flashline.rig;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flashline.catalog.Catalog;
import io.flashline.files.Json;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.recipe.Recipes;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Outcome;
import io.flashline.run.Runner;
import io.flashline.run.Site;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Run documents for a made-up history: copies of one simulated pass. */
public final class MadeRuns {
    private final ObjectNode original;

    public MadeRuns(Path scratch) throws IOException {
        DataFolder data = new DataFolder(Bridge.dataFolder(scratch));
        Site site = new Site("made", data, Catalog.load(data.catalog()), Site.DEFAULT_PASSWORD, List.of(), null);
        SimPort port = new SimPort("made");
        port.insert(new SimCard(CardSpec.of(Model.F300, "F300", "MADE1", Bridge.SECTORS)));
        Job job = new Job(
                Recipes.of(site).named("production"),
                site.catalog().require("F300"),
                port,
                port.look().orElseThrow(),
                "1",
                Job.Ticket.NONE,
                Job.Gate.OPEN);
        original = Json.read(Json.write(Runner.run(site, job, new Dial())), ObjectNode.class);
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
