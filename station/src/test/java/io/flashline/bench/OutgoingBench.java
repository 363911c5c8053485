package io.flashline.bench;

import io.flashline.catalog.Measurement;
import io.flashline.core.setup.Setup;
import io.flashline.files.Upload;
import io.flashline.recipe.Recipes;
import io.flashline.rig.Command;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Run;
import io.flashline.run.Runner;
import io.flashline.run.Site;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What the outgoing check reads, and how long that takes, on cards of three sizes. */
final class OutgoingBench {
    private OutgoingBench() {}

    static void run(Path ram, Path disk) throws Exception {
        Path image = ram.resolve("golden.img");
        Command.must("dd", "if=/dev/urandom", "of=" + image, "bs=1M", "count=64", "iflag=fullblock");
        for (long gibibytes : List.of(1L, 64L, 2048L)) {
            Path data = disk.resolve("data" + gibibytes);
            long sectors = gibibytes << 21;
            Files.writeString(
                    Files.createDirectories(data.resolve("catalog")).resolve("part.yaml"),
                    "parts: [{number: MICRON, family: micron, capacity-gb: %d, sectors: %d}]"
                            .formatted(gibibytes, sectors));
            Path recipe = Files.writeString(
                    disk.resolve("recipe.yaml"),
                    "[identify, validate, erase, image: {file: %s}, diagnostics]".formatted(image));
            Site site = Setup.find(Setup.Mode.DEMO, null, data).site();
            SimPort port = new SimPort("1");
            Timings check = new Timings();
            long bytes = 0;
            for (int i = 0; i < 9; i++) {
                port.insert(new SimCard(CardSpec.of(Model.MICRON, "MICRON", "S" + i, sectors)));
                Job job = new Job(
                        Recipes.of(site).read(Upload.of(recipe)),
                        site.catalog().require("MICRON"),
                        port,
                        port.look().orElseThrow(),
                        "1",
                        Job.Ticket.NONE,
                        Job.Gate.OPEN);
                // This family has no diagnostics, so all of the last step is the check.
                Run.StepResult last = Runner.run(site, job, new Dial()).steps().get(4);
                check.add(Duration.ofMillis(last.millis()));
                bytes = Math.max(
                        bytes,
                        Measurement.find(last.measurements(), "outgoing-check")
                                .orElseThrow()
                                .value());
            }
            System.out.printf(
                    "%d GiB, erased, with an image: at most %.1f MiB read; %s%n", gibibytes, bytes / 0x1p20, check);
        }
    }
}
