package io.flashline.catalog;

import io.flashline.card.Bridge;
import io.flashline.card.Identity;
import io.flashline.disk.Attachment;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What some USB devices, controllers or firmware do otherwise than they say. It applies where every key that it has
 * matches. docs/catalog.md describes them.
 *
 * @param source where the fact is from
 * @param attributes what a SMART attribute is, by the name that smartmontools would give it
 * @param readings which source counts for a reading
 */
public record KnownQuirk(
        String id,
        String source,
        @Nullable String usb,
        List<String> usbRevision,
        @Nullable String pciVendor,
        List<String> model,
        List<String> firmware,
        @Nullable String part,
        @Nullable Bridge bridge,
        @Default("false") boolean wholeFirmwarePieces,
        Map<String, String> attributes,
        Map<String, Source> readings) {

    /** Where a reading of an ATA card comes from. */
    public enum Source {
        ATTRIBUTES,
        STATISTICS,
        NONE
    }

    public KnownQuirk {
        BadInput.unless(usb == null || usb.matches("\\p{XDigit}{4}:\\p{XDigit}{4}"), "usb must look like 152d:0583.");
        BadInput.unless(
                Stream.concat(usbRevision.stream(), Stream.ofNullable(pciVendor))
                        .allMatch(code -> code.matches("\\p{XDigit}{4}")),
                "usb-revision and pci-vendor take four hexadecimal digits, such as 0414.");
        BadInput.unless(
                attributes.keySet().stream().allMatch(number -> number.matches("\\d{1,3}")),
                "attributes go by their numbers, such as {241: Host_Writes_MiB}.");
        boolean ofCard = pciVendor != null || !model.isEmpty() || !firmware.isEmpty() || part != null;
        boolean changesCard = wholeFirmwarePieces || !attributes.isEmpty() || !readings.isEmpty();
        BadInput.unless(
                usb == null ? ofCard && usbRevision.isEmpty() : !ofCard,
                "a quirk goes either by usb and usb-revision, or by pci-vendor, model, firmware and part.");
        BadInput.unless(
                usb == null ? changesCard && bridge == null : bridge != null && !changesCard,
                "a quirk that goes by usb gives a bridge. Any other gives readings, attributes or whole-firmware-pieces.");
    }

    boolean fits(Attachment slot) {
        return usb != null
                && usb.equalsIgnoreCase(slot.adapter())
                && (usbRevision.isEmpty()
                        || usbRevision.stream().anyMatch(each -> each.equalsIgnoreCase(slot.adapterRevision())));
    }

    boolean fits(Identity card, @Nullable String partNumber) {
        return usb == null
                && (pciVendor == null
                        || pciVendor.equalsIgnoreCase(card.details().get("pci-vendor")))
                && (model.isEmpty() || Glob.matchesAny(model, card.model()))
                && (firmware.isEmpty() || Glob.matchesAny(firmware, card.firmware()))
                && (part == null || part.equalsIgnoreCase(partNumber));
    }
}
