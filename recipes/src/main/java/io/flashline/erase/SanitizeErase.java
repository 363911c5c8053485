package io.flashline.erase;

import io.flashline.ata.Sanitize;
import io.flashline.bulk.Content;
import io.flashline.bulk.Progress;
import io.flashline.disk.Pause;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** SANITIZE, which the card carries on with by itself, through a power cut too. */
record SanitizeErase(Sanitize kind) implements Eraser {
    @Override
    public Optional<String> obstacle(Bench bench) {
        if (!kind.isOn(bench.identity())) {
            return Optional.of(CARD_LACKS_IT);
        }
        if (!bench.link().carries48Bit()) {
            return Optional.of(NEEDS_LONG_CDB);
        }
        return Sanitizing.statusLost(bench.link())
                ? Optional.of("the adapter loses the sanitize status")
                : Optional.empty();
    }

    @Override
    public void requireReady(Bench bench) {
        Stop.unless(
                Sanitizing.status(bench.link()).filter(Sanitize.Status::frozen).isEmpty(),
                Cause.FROZEN,
                "The card's sanitize feature is frozen. Only a power cycle of the card thaws it.");
    }

    @Override
    public Optional<Content> erase(Bench bench, Plan plan) {
        Progress progress = bench.dial().counting("Sanitizing", Sanitize.Status.FULL, false);
        AtomicInteger shown = new AtomicInteger();
        bench.link().execute(kind.start());
        boolean ended = Pause.until(EraseTime.byCapacity(bench.identity()), () -> {
            Sanitize.Status status = Sanitizing.ask(bench.link())
                    .orElseThrow(() -> new Stop(Cause.LINK_ERRORS, "The adapter lost the sanitize status."));
            Stop.unless(
                    status.running() || status.completed(),
                    Cause.ERASE_FAILED,
                    "The sanitize ended without reporting success.");
            progress.advance(status.running() ? status.progress() - shown.getAndSet(status.progress()) : 0);
            return !status.running();
        });
        Stop.unless(ended, Cause.STILL_ERASING, "The sanitize has not ended in the time allowed.");
        return kind == Sanitize.OVERWRITE ? Eraser.zeros() : Optional.empty();
    }
}
