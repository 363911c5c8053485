package io.flashline.line;

import io.flashline.core.language.LinePhrase;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.run.Serials;
import org.jspecify.annotations.Nullable;

/** The card whose label is being scanned, with what its codes have said so far. It holds for one insertion. */
record Pick(
        Slot slot,
        Port.Insertion insertion,
        @Nullable String part,
        @Nullable String serial,
        @Nullable String lot) {
    static Pick of(Slot slot) {
        return new Pick(
                slot,
                slot.port().look().orElseThrow(() -> new BadInput(LinePhrase.SLOT_EMPTY.with(slot.name()))),
                null,
                null,
                null);
    }

    boolean isVoid() {
        return !slot.port().holds(insertion);
    }

    Pick with(@Nullable String morePart, @Nullable String moreSerial, @Nullable String moreLot) {
        slot.card()
                .map(Slot.Card::serial)
                .filter(Serials::isUsable)
                .ifPresent(own -> BadInput.unless(
                        moreSerial == null || moreSerial.equals(own),
                        LinePhrase.OTHER_SERIAL.with(moreSerial, slot.name(), own)));
        return new Pick(
                slot,
                insertion,
                morePart == null ? part : morePart,
                moreSerial == null ? serial : moreSerial,
                moreLot == null ? lot : moreLot);
    }
}
