package io.flashline.line;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.label.Printer;
import io.flashline.core.language.Language;
import io.flashline.core.orders.OrderStops;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Setup;
import io.flashline.ui.OrderBar;
import io.flashline.ui.PagePhrases;
import io.flashline.ui.Tile;
import jakarta.inject.Singleton;
import java.util.List;

/** Slots as the operator sees them. It reads no catalog, so that a mistake in one hides no verdict. */
@Singleton
record Tiles(Slots slots, Desk desk, Printer printer, Setup setup, Notices notices, OrderStops stops) {

    List<Tile> all(Language language) {
        Faces faces = new Faces(language);
        return slots.all().stream()
                .map(slot -> new Tile(
                        slot.name(),
                        faces.of(slot),
                        desk.isPicked(slot),
                        setup.isDemo() && slot.port().look().isPresent(),
                        language.page()))
                .toList();
    }

    OrderBar orderBar(Language language) {
        PagePhrases say = language.page();
        return desk.order()
                .map(status -> new OrderBar(
                        status.order().order(),
                        status.order().part() + " · "
                                + requireNonNullElse(
                                        status.order().recipe(),
                                        setup.settings().recipe()),
                        status.passed(),
                        status.order().quantity(),
                        stops.of(status.order().order())
                                .map(stopped -> language.say(stopped.sentence(), PagePhrases::remark))
                                .orElseGet(() -> warning(status.order().startOnInsertion(), language))))
                .orElseGet(
                        () -> new OrderBar(say.noOrder(), say.recipe(desk.recipe()), 0, 0, warning(false, language)));
    }

    private String warning(boolean startsOnInsertion, Language language) {
        PagePhrases say = language.page();
        if (setup.data().isFull()) {
            return say.diskFull();
        }
        if (startsOnInsertion && desk.operator().isEmpty()) {
            return say.badgeAgain();
        }
        return printer.fault().map(language::say).orElse(notices.all().isEmpty() ? "" : say.hasNotice());
    }
}
