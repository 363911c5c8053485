package io.flashline.steps;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.disk.Pause;
import io.flashline.run.Job;
import io.flashline.run.Outcome;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.run.Site;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The vendor's tool is not public, so a shell script stands in for it, and the test plays the card's part. */
class PreformatTest {
    private static final String RECIPE = "[preformat: {tsbc: 25, ecwl: 1}, validate, erase]";

    private Rig rig;
    private Path arguments;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
        arguments = folder.resolve("arguments");
        rig.gate = new Job.Gate() {
            @Override
            public Optional<String> nextSerial() {
                return Optional.of("N-0042");
            }
        };
        tool("echo formatted");
    }

    private void tool(String ending) {
        Path script = rig.file("hsfmt", "#!/bin/sh\nprintf '%s\\n' \"$@\" > " + arguments + "\n" + ending + "\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        rig.configure(
                List.of(),
                new Site.PreformatTool(
                        List.of(
                                script.toString(),
                                "-tsbc={tsbc}",
                                "-tec={tec}",
                                "-mbec={mbec}",
                                "-ecwl={ecwl}",
                                "{serial}",
                                "$(id); {device}"),
                        Duration.ofSeconds(2)));
    }

    private Run run(SimCard before, String serialAfter) {
        rig.port.insert(before);
        CompletableFuture<Void> reenumerate = CompletableFuture.runAsync(() -> {
            if (Pause.until(Duration.ofSeconds(serialAfter == null ? 0 : 10), () -> Files.exists(arguments))
                    && serialAfter != null) {
                rig.port.insert(new SimCard(CardSpec.of(Model.E200, "E200", serialAfter, Rig.SECTORS)));
            }
        });
        Run run = rig.run(rig.port, "E200", RECIPE);
        reenumerate.join();
        return run;
    }

    private static SimCard blank() {
        return new SimCard(CardSpec.of(Model.E200, "", "", 64));
    }

    @Test
    void givesABlankCardItsIdentityAndFindsItAgain() {
        tool("echo formatted; sleep 1");
        Run run = run(blank(), "N-0042");
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
        assertThat(arguments).hasContent("-tsbc=25\n-tec=10\n-mbec=60000\n-ecwl=1\nN-0042\n$(id); slot");
        assertThat(run.serial()).isEqualTo("N-0042");
        assertThat(run.steps().get(0).notes().get(0)).endsWith("formatted");
    }

    @Test
    void noticesThatAnotherCardCameBack() {
        tool("sleep 1");
        assertThat(run(blank(), "SOMEONE-ELSE").outcome()).isEqualTo(Outcome.ABORTED);
    }

    @Test
    void refusesAnotherPartAndAFinishedUnit() {
        assertThat(run(Rig.card(Model.F300), null).code()).isEqualTo("wrong-part");
        assertThat(run(new SimCard(CardSpec.of(Model.MICRON, "Someone's laptop disk", "S3Z9", Rig.SECTORS)), null)
                        .code())
                .isEqualTo("wrong-part");
        SimCard finished = Rig.card(Model.F300);
        rig.run(finished, "production");
        assertThat(rig.run(finished, RECIPE.replace("tsbc", "mbec: 9, tsbc")).message())
                .contains("has a birth record");
        assertThat(arguments).doesNotExist();
    }

    @Test
    void aFailingToolFailsTheUnitAndAHungOneIsStopped() {
        tool("echo no flash found; exit 3");
        assertThat(run(blank(), null).code()).isEqualTo("preformat-failed");
        tool("sleep 600");
        assertThat(run(blank(), null).code()).isEqualTo("timeout");
    }

    @Test
    void anEraseOfPhysicalBlocksIsProvenAfterThePreformat() {
        String recipe =
                "[identify, validate, erase: {methods: erase-all-blocks, physical-blocks: true}, preformat: {tsbc: 1, tec: 1, mbec: 1, ecwl: 1}]";
        assertThat(rig.run(Rig.card(Model.CACTUS), recipe).erase().method()).isEqualTo("erase-all-blocks");
        assertThat(rig.run(Rig.card(Model.CACTUS, Fault.LIES_ABOUT_ERASE), recipe)
                        .code())
                .isEqualTo("data-survived");
    }
}
