package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.catalog.Measurement;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimNvme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Returned cards that have no place for a birth record. */
class HeldRecordTest {
    private final SimNvme card = new SimNvme(NvmeSpecimen.spec());
    private Rig rig;

    @BeforeEach
    void stationThatRemembers(@TempDir Path folder) {
        rig = new Rig(folder);
        rig.gate = Job.Gate.OPEN;
    }

    @Test
    void areComparedWithTheRecordThatTheStationHolds() {
        run("production");
        assertOnePowerOnSinceBirth(run("returned-unit"));

        SimCard module = Rig.card(Model.E200);
        rig.run(module, "production");
        assertOnePowerOnSinceBirth(rig.run(module, "returned-unit"));
    }

    @Test
    void anotherStationSaysThatItCheckedNone() {
        Run returned = run("returned-unit");
        assertThat(returned.outcome()).isEqualTo(Outcome.PASS);
        assertThat(returned.marks()).anyMatch(mark -> mark.contains("none was checked"));
    }

    @Test
    void theRecordVouchesForNoCardThatWasWrittenToSince() {
        run("production");
        run("steps: [identify, validate, erase]");
        assertThat(run("returned-unit").code()).isEqualTo("no-birth-record");
    }

    @Test
    void aHeldRecordNeedsATrustedKeyToo() throws IOException {
        run("production");
        Files.delete(rig.folder.resolve("keys/station.key"));
        Files.delete(rig.folder.resolve("keys/station.pub"));
        assertThat(run("returned-unit").code()).isEqualTo("false-birth-record");
    }

    private static void assertOnePowerOnSinceBirth(Run returned) {
        assertThat(returned.outcome()).as(returned.message()).isEqualTo(Outcome.PASS);
        assertThat(returned.steps().get(2).measurements()).contains(Measurement.of("power-ons-since-birth", 1, ""));
    }

    private Run run(String recipe) {
        rig.port.insert(card);
        return rig.run(rig.port, NvmeSpecimen.PART, recipe);
    }
}
