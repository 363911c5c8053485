package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.rig.InLab;
import io.flashline.rig.Slow;
import org.junit.jupiter.api.Test;

@Slow(wideLab = true)
class LabPowerIT extends InLab {
    LabPowerIT() {
        super("power");
    }

    @Test
    void aDiskBehindASwitchedPortIsCycledWhileItsNeighbourRunsOn() {
        assertThat(succeeded("cycled").at("/steps/3/measurements").findValuesAsText("name"))
                .contains("time-to-ready", "power-cycles");
        assertThat(read("sequences").lines())
                .as("the kernel saw it come anew")
                .hasSize(2)
                .doesNotHaveDuplicates();
        assertThat(read("meanwhile")).contains("still running");
        succeeded("neighbour");
    }

    @Test
    void aHubWithoutSwitchesIsRefusedBeforeAnyWrite() {
        JsonNode run = result("unswitched").json();
        assertThat(run.get("message").asText()).contains("has no power switches");
        assertThat(run.get("wrote").asBoolean()).isFalse();
    }
}
