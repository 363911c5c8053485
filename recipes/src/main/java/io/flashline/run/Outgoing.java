package io.flashline.run;

import io.flashline.card.Card;
import io.flashline.catalog.Measurement;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.internal.Promises;
import java.util.concurrent.atomic.AtomicLong;

/** Sees to it that the card that leaves is the one that the run describes. */
final class Outgoing {
    private final Bench bench;
    private final Promises promises;

    Outgoing(Bench bench) {
        this.bench = bench;
        promises = bench.promises();
    }

    /** Runs a step. The station does not see what a program writes, so it looks at the card before and after. */
    void follow(Recipe.Entry entry) {
        Step step = entry.step();
        CardContent.Kind leaves = step.footprint().leaves();
        promises.begin(step.footprint());
        if (step.program().isEmpty() && leaves != CardContent.Kind.UNKNOWN) {
            step.run(bench);
            return;
        }
        String program = step.program().orElse(entry.name());
        promises.requireKept();
        step.run(bench);
        promises.changesBy(program).ifPresent(detail -> {
            Stop.unless(
                    leaves != null,
                    Cause.STATION_FAULT,
                    "The recipe says that the program " + program + " does not write, but the card changed. " + detail);
            if (leaves == CardContent.Kind.UNKNOWN) {
                bench.traveller().mark(RunPhrase.MARK_PROGRAM.with(program, detail));
            } else {
                bench.traveller().note("The program changed what the card holds, as the recipe says. " + detail);
            }
        });
        if (leaves != null) {
            promises.add(CardContent.named(leaves, program));
        }
    }

    /** Reads the card as its customer will, once all writing is done. */
    void check() {
        bench.unreplayed("outgoing check", this::readCard);
    }

    private void readCard() {
        if (promises.contents().isEmpty()) {
            return;
        }
        bench.fill().requireWithinPreload(bench.part());
        bench.confirmSameCard();
        bench.disk().flush();
        AtomicLong read = new AtomicLong();
        bench.watching(transfer -> read.addAndGet(transfer.bytes()), promises::requireKept);
        bench.traveller().measure(Measurement.of("outgoing-check", read.get(), "B"));
        bench.traveller().contents(promises.contents());
    }

    /** A card that is pulled without notice has to rebuild its tables, and counts a power loss. */
    void prepareForPowerOff() {
        if (bench.bytesWritten() > 0) {
            bench.disk().flush();
        }
        bench.cardIfKnown()
                .filter(Card::prepareForPowerOff)
                .ifPresent(ready -> bench.traveller().note("The card was made ready for power-off."));
    }
}
