package io.flashline.core.quality;

import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.RunSource;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.sql.DataSource;

/** The runs, for the dashboards, lists and reports. */
@Singleton
public class Facts {
    private final Setup setup;
    private final FactSource source;
    private Map<String, LocalTime> shifts;
    private Calendar calendar;

    Facts(Setup setup, DataSource database, RunSource runs) {
        this.setup = setup;
        shifts = setup.settings().shifts();
        calendar = new Calendar(setup.settings().zone(), shifts);
        source = runs.fitsInMemory()
                ? new KeptFacts(runs, new FactStore(database, setup.data().cache()))
                : new QueriedFacts(database, runs);
    }

    /** So that a line PC's next start finds its runs in files, although nobody looked at a dashboard. */
    void schedule(@Observes Periodic periodic) {
        if (!(source instanceof KeptFacts)) {
            return;
        }
        periodic.every(Duration.ofMinutes(10), Duration.ofSeconds(1), () -> {
            try {
                newest(new Selection(0, 1, List.of(), Selection.Show.ALL), 1);
            } catch (RuntimeException e) {
                Log.debug("The next dashboard will load the runs, or say why it cannot.", e);
            }
        });
    }

    synchronized Calendar calendar() {
        if (!shifts.equals(setup.settings().shifts())) {
            shifts = setup.settings().shifts();
            calendar = new Calendar(setup.settings().zone(), shifts);
        }
        return calendar;
    }

    /** Newest first, until {@code reader} returns false. */
    void scan(Selection selection, Predicate<Fact> reader) {
        source.scan(selection, calendar(), reader);
    }

    void each(Selection selection, Consumer<Fact> reader) {
        scan(selection, fact -> {
            reader.accept(fact);
            return true;
        });
    }

    List<Fact> newest(Selection selection, int most) {
        List<Fact> found = new ArrayList<>();
        scan(selection, fact -> found.add(fact) && found.size() < most);
        return found;
    }
}
