package io.flashline.line.hublink;

import static java.util.Objects.requireNonNull;

import io.flashline.core.setup.Management;
import io.flashline.core.setup.Setup;
import io.flashline.core.web.WallClock;
import io.flashline.run.Run;
import io.flashline.ui.PagePhrases;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A managed station's copy of what is set at its hub. */
record HubCopy(Setup setup, HubClient hub, UnitQuestions units) implements Management {
    /** It is touched whenever the copy is the same as the hub's. */
    static Path contactFile(Setup setup) {
        return setup.data().root().resolve("hub/contact");
    }

    static Optional<Instant> copiedAt(Setup setup) {
        return Optional.of(contactFile(setup).toFile().lastModified())
                .filter(millis -> millis > 0)
                .map(Instant::ofEpochMilli);
    }

    @Override
    public Optional<String> whyNotHere() {
        return Optional.of("This is set at the hub, "
                + requireNonNull(setup.settings().hub()).url() + ", and cannot be changed at a station.");
    }

    @Override
    public String copyAge(PagePhrases say) {
        return copiedAt(setup)
                .map(at -> say.copied(WallClock.span(Duration.between(at, Instant.now()))))
                .orElse(say.notCopied());
    }

    @Override
    public void lookUp(String order) {
        hub.lookUp(order);
    }

    @Override
    public List<Run> runsElsewhere(String serial) {
        return units.history(serial).runs();
    }
}
