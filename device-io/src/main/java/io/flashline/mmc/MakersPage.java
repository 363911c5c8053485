package io.flashline.mmc;

import io.flashline.card.Context;
import io.flashline.card.Fields;
import io.flashline.card.HealthPage;
import io.flashline.disk.DiskException;
import io.flashline.disk.Pause;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/** Reads a maker's health page. A card of another maker is silent, or answers with filler. */
record MakersPage(MmcLink link, HealthPage page, Context context) {
    private static final Duration PREPARING = Duration.ofSeconds(1);

    Optional<byte[]> read() {
        Optional<byte[]> answer = ask();
        if (answer.isEmpty()) {
            // Only a card that is silent twice, and answers other commands, has shown that it lacks the page.
            DiskException.unless(
                    ask().isEmpty(), DiskException.Kind.TIMEOUT, "CMD56 got no answer, and got one when sent again.");
            link.requireAnswer();
        }
        Optional<byte[]> genuine = answer.filter(this::isThePage);
        if (genuine.isEmpty()) {
            context.note(
                    "The card does not answer CMD56 %08Xh with its part's health page.".formatted(page.argument()));
        }
        return genuine;
    }

    private Optional<byte[]> ask() {
        return DiskException.emptyOn(this::prepareAndRead, DiskException.Kind.TIMEOUT);
    }

    private byte[] prepareAndRead() {
        page.prepare().ifPresent(argument -> {
            link.prepareMakersPage(argument);
            Pause.of(PREPARING);
        });
        return link.readMakersPage(page.argument());
    }

    private boolean isThePage(byte[] data) {
        String hex = HexFormat.of().formatHex(data);
        return !new Fields(data).isBlank()
                && (page.signatures().isEmpty()
                        || page.signatures().stream()
                                .anyMatch(start -> hex.startsWith(start.toLowerCase(Locale.ROOT))));
    }
}
