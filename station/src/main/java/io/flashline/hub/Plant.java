package io.flashline.hub;

import io.flashline.birth.BirthRecord;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Indexed;
import io.flashline.core.store.Shelf;
import io.flashline.files.BadInput;
import io.flashline.run.Run;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The stations that forward their runs here. */
@Singleton
record Plant(Cabinet cabinet, Stock stock) {
    private static final Shelf<Station> STATIONS = new Shelf<>("station", Station.class, Station::name);

    /** {@code keys} are those that have signed its birth records, in hex. */
    record Station(String name, Instant lastRun, long runs, String version, List<String> keys) {}

    List<Station> stations() {
        return cabinet.all(STATIONS).stream()
                .sorted(Comparator.comparing(Station::name))
                .toList();
    }

    void load(List<String> names) {
        cabinet.load(STATIONS, names);
    }

    /** What it throws undoes the storing of the run. */
    void learn(@Observes Indexed indexed) {

        Run run = indexed.run();
        stock.require(run.simulated());
        Station old = cabinet.find(STATIONS, run.station())
                .orElse(new Station(run.station(), Instant.EPOCH, 0, "", List.of()));
        List<String> keys = new ArrayList<>(old.keys);
        Run.Birth birth = run.birthRecord();
        if (birth != null && !keys.contains(birth.key())) {
            BadInput.unless(
                    BadInput.in("birthRecord", () -> BirthRecord.read(birth.sector()))
                            .key()
                            .equals(birth.key()),
                    "birthRecord",
                    "is signed with another key than it says.");
            keys.add(birth.key());
        }
        cabinet.derive(STATIONS.put(new Station(
                old.name,
                Collections.max(List.of(old.lastRun, run.finishedAt())),
                old.runs + 1,
                run.software().version(),
                keys)));
    }
}
