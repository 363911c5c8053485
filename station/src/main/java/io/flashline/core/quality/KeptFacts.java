package io.flashline.core.quality;

import io.flashline.core.store.RunSource;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A line PC's runs, all in memory. Going through a million is many times faster than one H2 query over them. */
final class KeptFacts implements FactSource {
    private final RunSource source;
    private final FactStore store;
    private final List<Fact> all = new ArrayList<>();
    private @Nullable FactParts parts;

    KeptFacts(RunSource source, FactStore store) {
        this.source = source;
        this.store = store;
    }

    @Override
    public synchronized void scan(Selection selection, Calendar calendar, Predicate<Fact> reader) {
        // Each fact knows its shift, so all are read again when the shifts have changed.
        if (parts == null || !parts.calendar.equals(calendar)) {
            parts = new FactParts(calendar, source);
            all.clear();
        }
        int before;
        do {
            before = all.size();
            add(store.after(before), parts);
        } while (all.size() > before && all.size() % FactStore.PAGE == 0);
        for (int i = all.size() - 1; i >= 0; i--) {
            if (selection.test(all.get(i)) && !reader.test(all.get(i))) {
                return;
            }
        }
    }

    private void add(FactPage page, FactParts parts) {
        List<Fact.Ruling> rulings =
                page.heading().endings().stream().map(parts::ruling).toList();
        Fact.@Nullable Place[] places = new Fact.Place[page.heading().places().size()];
        for (IntBuffer numbers = page.numbers(); numbers.hasRemaining(); ) {
            int unit = numbers.get();
            long at = (long) numbers.get() << Integer.SIZE | Integer.toUnsignedLong(numbers.get());
            int where = numbers.get();
            Fact.Place place = places[where];
            if (place == null || !place.shift().equals(parts.shiftAt(at))) {
                place = parts.share(parts.place(page.heading().places().get(where), at), Fact.Place.class);
                places[where] = place;
            }
            Fact.Ruling ruling = rulings.get(numbers.get());
            int[] stepMillis = new int[ruling.ending().steps().size()];
            numbers.get(stepMillis);
            int seq = all.size() + 1;
            all.add(new Fact(seq, at, false, unit == seq ? null : all.get(unit - 1), place, ruling, stepMillis));
        }
    }
}
