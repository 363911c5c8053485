package io.flashline.catalog;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flashline.ata.Identify;
import java.math.BigDecimal;
import java.util.List;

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

    /** The model strings that a card of this part may report. */
    public List<String> models() {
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

    public boolean fitsCapacity(Identify card) {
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
