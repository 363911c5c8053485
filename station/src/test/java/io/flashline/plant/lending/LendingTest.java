package io.flashline.plant.lending;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.UUID;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LendingTest {
    private static final int QUANTITY = 3000;

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void twoHundredStationsNeverOverstepAndAnyOneFinishes(long seed) {
        SimulatedPlant plant = new SimulatedPlant(seed, 200, QUANTITY);
        run(plant, 450, second -> {});
        plant.mend();
        run(plant, 60, second -> {});
        assertThat(plant.made).as("nothing was written off").isBetween(QUANTITY * 3 / 4, QUANTITY);
        assertThat(plant.happened)
                .containsKeys("crash", "restore", "pass while away")
                .doesNotContainKey("came back");

        plant.writeOff(false);
        for (int i = 0; i < 200 && plant.counted.size() < QUANTITY; i++) {
            run(plant, 20, second -> {});
        }
        run(plant, 30, second -> {});
        assertThat(plant.counted).hasSize(QUANTITY);
    }

    @ParameterizedTest
    @ValueSource(longs = {5, 6})
    void aStationThatComesBackAddsOnlyWhatWasWrittenOff(long seed) {
        SimulatedPlant plant = new SimulatedPlant(seed, 200, QUANTITY);
        run(plant, 450, second -> {
            if (second % 100 == 50) {
                plant.writeOff(true);
            }
        });
        assertThat(plant.happened).containsKeys("write-off", "came back");
        assertThat(plant.made).isGreaterThan(QUANTITY * 3 / 4);
    }

    @Test
    void aLedgerThatWentBackInTimeIsRefusedAndItsShareStaysHeld() {
        SimulatedPlant plant = new SimulatedPlant(7, 1, 100);
        Lender hub = new Lender(plant);
        Borrower station = new Borrower(plant.sites.get(0), Ledger.empty(UUID.randomUUID()), 10);
        station.keep(SimulatedPlant.SERIALS);
        exchange(station, hub);
        Ledger snapshot = station.ledger();
        station.finish(
                SimulatedPlant.SERIALS, station.take(SimulatedPlant.SERIALS).orElseThrow(), true);
        exchange(station, hub);

        Borrower copy = new Borrower(plant.sites.get(0), snapshot, 10);
        copy.recall(SimulatedPlant.SERIALS);
        exchange(copy, hub);
        assertThat(copy.take(SimulatedPlant.SERIALS)).isEmpty();
        exchange(copy, hub);
        assertThat(copy.take(SimulatedPlant.SERIALS)).hasValue(11);
    }

    private static void exchange(Borrower station, Lender hub) {
        station.accept(hub.answer("s0", station.request(Set.of()).orElseThrow()));
    }

    private static void run(SimulatedPlant plant, int seconds, IntConsumer supervisor) {
        for (int second = 0; second < seconds; second++) {
            plant.second();
            supervisor.accept(second);
            assertThat(plant.answeredFor()).isLessThanOrEqualTo(QUANTITY);
        }
    }
}
