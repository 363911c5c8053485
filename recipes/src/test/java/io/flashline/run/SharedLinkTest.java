package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slots behind one hub. */
class SharedLinkTest {
    @TempDir
    Path folder;

    private final List<String> transfers = Collections.synchronizedList(new ArrayList<>());
    private final AtomicLong othersMoved = new AtomicLong();

    /** {@code othersMove} is how much another program moves through the hub during each of this slot's transfers. */
    private Run run(String slot, SimCard card, String steps, long othersMove) {
        Rig rig = new Rig(folder.resolve(slot));
        rig.port.insert(card);
        Port port = rig.changed((method, real) -> switch (method) {
            case "sharedLink" -> Optional.of(folder.toString());
            case "bytesMovedByNeighbours" -> othersMoved.get();
            case "read", "write" -> {
                transfers.add(slot);
                othersMoved.addAndGet(othersMove);
                yield real.call();
            }
            default -> real.call();
        });
        return rig.run(port, "F300", "[identify, validate, " + steps + "]");
    }

    @Test
    void theOtherSlotsWaitWhileOneIsTimed() {
        CompletableFuture<Run> busy = CompletableFuture.supplyAsync(
                () -> run("busy", Rig.card(Model.F300, Fault.SLOW), "burn-in: {count: 2, steps: surface}", 0));
        assertThat(Pause.until(Duration.ofMinutes(1), () -> !transfers.isEmpty()))
                .isTrue();
        run("timed", Rig.card(Model.F300, Fault.SLOW), "speed", 0);
        assertThat(busy.join().outcome()).isEqualTo(Outcome.PASS);
        assertThat(transfers.subList(transfers.indexOf("timed"), transfers.lastIndexOf("timed") + 1))
                .hasSize(4)
                .containsOnly("timed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SLOW       | speed: {size-mib: 1}                                                          | too-slow
            SLOW       | speed: {size-mib: 1, margin-percent: 99, limits: {measure: read-speed, min: 9}} | out-of-limits
            SLOWS_DOWN | burn-in: {count: 3, steps: surface, max-slowdown-percent: 50}                 | too-slow
            """)
    void aMissBesideAnotherProgramsTrafficIsTheStations(Fault fault, String step, String alone) {
        assertThat(run("a", Rig.card(Model.F300, fault), step, 4096).code()).isEqualTo(alone);
        assertThat(run("b", Rig.card(Model.F300, fault), step, 1 << 20))
                .extracting(Run::outcome, Run::code)
                .containsExactly(Outcome.ERROR, "link-too-slow");
    }

    @Test
    void anotherProgramsTrafficExcusesNothingButSlowness() {
        String step = "speed: {size-mib: 1, margin-percent: 99}, health: {limits: {measure: power-ons, min: 99}}";
        assertThat(run("a", Rig.card(Model.F300), step, 1 << 20).code()).isEqualTo("out-of-limits");
    }
}
