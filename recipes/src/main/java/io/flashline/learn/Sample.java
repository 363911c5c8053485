package io.flashline.learn;

import io.flashline.card.Context;
import io.flashline.card.Driver;
import io.flashline.card.Protocol;
import io.flashline.catalog.Part;
import io.flashline.catalog.PartContext;
import io.flashline.drivers.Drivers;
import io.flashline.files.BadInput;
import io.flashline.health.Health;
import io.flashline.health.Inspection;
import java.util.Locale;
import java.util.Optional;

/** A good card to learn from. {@code name} says where it is: a slot, a device or a capture. */
public record Sample(String name, Inspection card) {
    public Sample {
        BadInput.unless(card.problems().isEmpty(), name + " is no good sample. " + String.join(" ", card.problems()));
        BadInput.unless(card.health() != Health.Status.BAD, name + " is no good sample: its health is bad.");
        BadInput.unless(card.sectors() > 0 && !card.model().isBlank(), name + " gives no model or no size.");
        BadInput.unless(
                card.protocol() != Protocol.ATA || card.smart() != Inspection.SmartState.OFF,
                name + " has SMART off, so its attributes cannot be learned. Take another sample, or switch it on"
                        + " with \"smartctl -s on\".");
    }

    Driver.Capture decode(Context context) {
        return Drivers.decode(card.dump().sectors(), context).orElseThrow();
    }

    Driver.Capture decodeAs(Part part) {
        return decode(new PartContext(unused -> Optional.of(part)));
    }

    /** A capture cannot tell whether its card had any, unless the protocol has none of its own. */
    boolean hasNoHealth() {
        return card.smart() == Inspection.SmartState.UNSUPPORTED
                || (card.smart() != Inspection.SmartState.ON
                        && card.protocol() != Protocol.ATA
                        && card.protocol() != Protocol.NVME);
    }

    double gigabytes() {
        return card.sectors() * card.logicalSectorSize() / 1e9;
    }

    /** A device's or a folder's name keeps its capital. */
    String inSentence() {
        return name.indexOf(' ') > 0 && name.indexOf('/') < 0
                ? name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1)
                : name;
    }
}
