package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.catalog.Measurement;
import io.flashline.disk.Port;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What one run of a unit means for its next. The history comes from the journal, as it does for a command. */
class RetestTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
        rig.gate = Job.Gate.OPEN;
    }

    @ParameterizedTest
    @EnumSource(names = {"F300", "MICRON"})
    void aCardThatLostSparesFailsEveryRetestUntilItIsReleased(Model family) {
        SimCard card = Rig.card(family, Fault.LOSES_SPARES_ONCE);
        assertThat(rig.run(card, "production").code()).isEqualTo("spares-lost");
        for (int retest = 0; retest < 2; retest++) {
            assertThat(rig.run(card, "production"))
                    .matches(run -> "spares-lost".equals(run.code())
                            && run.message().endsWith("since an earlier run of this unit."));
        }
        rig.gate = new Job.Gate() {
            @Override
            public boolean forgives(Run earlier) {
                return true;
            }
        };
        assertThat(rig.run(card, "production").outcome()).isEqualTo(Outcome.PASS);
    }

    @Test
    void sparesLostInARunThatWasCutShortCountToo() {
        SimCard card = Rig.card(Model.F300, Fault.LOSES_SPARES_ONCE);
        rig.port.insert(card);
        Port pulled = rig.tapped((request, real) -> {
            if (card.touched()) {
                rig.port.pull();
            }
            return real.call();
        });
        assertThat(rig.run(pulled, "F300", "production").outcome()).isEqualTo(Outcome.ABORTED);
        assertThat(rig.run(card, "production").code()).isEqualTo("spares-lost");
    }

    @Test
    void useAndABadSlotAreNotHeldAgainstARetest() {
        SimCard card = Rig.card(Model.F300, Fault.CRC_ERRORS);
        assertThat(rig.run(card, "production").code()).isEqualTo("link-errors");
        assertThat(rig.run(
                                card,
                                "[identify, validate, health, final-check: {limits: [{measure: power-ons, max-rise: 0}, {measure: crc-errors, max-rise: 0, cause: link-errors}]}]")
                        .outcome())
                .isEqualTo(Outcome.PASS);
    }

    @Test
    void aBurnInThatThePowerCutShortDoesNotMakeACardUsed() throws IOException {
        SimCard card = Rig.card(Model.F300);
        rig.port.insert(card);
        AtomicInteger transfers = new AtomicInteger();
        Port port = rig.tapped((request, real) -> {
            if (request == null && transfers.incrementAndGet() > 300) {
                throw new Rig.Death();
            }
            return real.call();
        });
        assertThatThrownBy(() -> rig.run(port, "F300", "[identify, validate, burn-in: {steps: [surface], count: 999}]"))
                .isInstanceOf(Rig.Death.class);
        Underway.settle(rig.site.data());
        Run retest = rig.run(card, "production");
        assertThat(Measurement.find(retest.incoming().readings(), "data-written")
                        .orElseThrow()
                        .value())
                .isGreaterThan(40);
        assertThat(retest.outcome()).isEqualTo(Outcome.PASS);
    }

    @Test
    void theStationsOwnWritesDoNotMakeACardUsed(@TempDir Path elsewhere) {
        SimCard card = Rig.card(Model.F300);
        assertThat(rig.run(card, "[identify, validate" + ", surface".repeat(40) + "]")
                        .outcome())
                .isEqualTo(Outcome.PASS);
        assertThat(rig.run(card, "production").outcome()).isEqualTo(Outcome.PASS);
        assertThat(new Rig(elsewhere).run(card, "production").code())
                .as("at a station that did not write them")
                .isEqualTo("used");
    }
}
