package io.flashline.card;

import io.flashline.disk.Attachment;
import io.flashline.message.Message;
import java.util.Optional;
import java.util.Set;

/** What a driver needs from whoever uses the card. */
public interface Context {
    /** Knows no family, changes nothing and hears nothing. */
    Context NONE = new Context() {};

    default Set<Quirk> quirksOf(Identity card) {
        return Set.of();
    }

    default Bridge bridgeOf(Attachment usb) {
        return Bridge.usualFor(usb);
    }

    /** A maker's command goes only to a card whose part names it. */
    default Optional<HealthPage> healthPageOf(Identity card) {
        return Optional.empty();
    }

    /** For a card that cannot give its own serial. */
    default Optional<String> labelSerial() {
        return Optional.empty();
    }

    /** Whether health reporting may be switched on, where it is off. */
    default boolean mayEnableHealth() {
        return false;
    }

    /** A detail for the record. */
    default void note(String note) {}

    /** Something that a reader of the verdict must know. */
    default void mark(String mark) {}

    default void mark(Message mark) {
        mark(mark.english());
    }
}
