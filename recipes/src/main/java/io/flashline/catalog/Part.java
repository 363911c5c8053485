package io.flashline.catalog;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flashline.ata.Identify;
import io.flashline.card.Identity;
import io.flashline.card.Quirk;
import io.flashline.sat.AtaPages;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;

/** One orderable part number, with everything that its family, its row and its option codes say of it. */
public record Part(
        String partNumber,
        String family,
        String familyName,
        BigDecimal capacityGb,

        @JsonUnwrapped @JsonIgnoreProperties({"number", "family", "capacityGb"})
        PartRow traits,

        @JsonIgnore Layout layout) {
    public FormFactor formFactor() {
        return requireNonNullElse(traits.formFactor(), FormFactor.ANY);
    }

    public boolean has(Feature feature) {
        return traits.features().contains(feature);
    }

    /** What its driver must be told. */
    public Set<Quirk> quirks() {
        Set<Quirk> quirks = Feature.quirks(traits.features());
        if (formFactor() == FormFactor.EUSB) {
            quirks.add(Quirk.OWN_USB_BRIDGE);
        }
        if (formFactor() == FormFactor.CARD_IN_READER) {
            quirks.add(Quirk.IN_READER);
        }
        return quirks;
    }

    /** False only if the catalog says that it has none to read. */
    public boolean reportsHealth() {
        return !layout.id().equals("none");
    }

    /** The model strings that a card of this part may report. */
    public List<String> models() {
        if (formFactor() == FormFactor.CARD_IN_READER) {
            return List.of(Identity.CARD_IN_READER);
        }
        return traits.model().stream()
                .map(pattern -> pattern.replace("{part}", partNumber))
                .toList();
    }

    public boolean fitsModel(String model) {
        return Glob.matchesAny(models(), model);
    }

    public boolean fitsFirmware(String firmware) {
        return traits.firmware().isEmpty() || Glob.matchesAny(traits.firmware(), firmware);
    }

    /** @deprecated ATA only. Use {@link #fitsCapacity(Identity)}. */
    @Deprecated
    public boolean fitsCapacity(Identify card) {
        return fitsCapacity(AtaPages.identity(card, Set.of()));
    }

    public boolean fitsCapacity(Identity card) {
        if (traits.sectors() != null) {
            return traits.sectors() == card.sectors();
        }
        double label = capacityGb.doubleValue() * 1e9;
        return Math.abs(card.bytes() - label) * 100 <= label * tolerancePercent();
    }

    public String describeCapacity() {
        return traits.sectors() != null
                ? traits.sectors() + " sectors"
                : capacityGb.toPlainString() + " GB ±" + tolerancePercent() + "%";
    }

    private int tolerancePercent() {
        return requireNonNullElse(traits.tolerancePercent(), 0);
    }
}
