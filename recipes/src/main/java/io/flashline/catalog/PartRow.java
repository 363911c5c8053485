package io.flashline.catalog;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.flashline.files.BadInput;
import io.flashline.files.Key;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one line of a catalog says about parts: a family's defaults, an option's code, or a part's own row. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record PartRow(
        @Nullable String number,
        @Nullable String family,
        @Nullable BigDecimal capacityGb,
        @Nullable Long sectors,
        @Nullable Integer tolerancePercent,
        @Nullable Long hiddenSectors,
        @Nullable String maker,
        @Nullable FormFactor formFactor,
        List<String> model,
        List<String> firmware,
        @Nullable Boolean removable,
        @Nullable Boolean dma,
        @Nullable String flash,
        @Nullable Integer ratedCycles,
        @Nullable String mapping,
        @Nullable Integer readMbps,
        @Nullable Integer writeMbps,
        @Nullable Boolean coated,
        @Nullable String temperature,
        @Nullable String connector,
        @Nullable Integer spareThreshold,
        @Nullable Integer eraseThreshold,
        @Nullable String smartLayout,
        List<Feature> features,

        @Key("rated-tbw") @JsonProperty("ratedTbw") @Nullable
        BigDecimal exactTbw,

        @Nullable BigDecimal randomReadMbps,
        @Nullable BigDecimal randomWriteMbps,
        @Nullable Long largestPreloadMib) {
    public PartRow {
        BadInput.unless(capacityGb == null || capacityGb.signum() > 0, "capacity-gb must be more than 0.");
        BadInput.unless(sectors == null || sectors > 0, "sectors must be more than 0.");
        BadInput.unless(
                tolerancePercent == null || (tolerancePercent >= 0 && tolerancePercent < 100),
                "tolerance-percent must be from 0 to 99.");
    }

    /** Without the ratings that came later. */
    public PartRow(
            @Nullable String number,
            @Nullable String family,
            @Nullable BigDecimal capacityGb,
            @Nullable Long sectors,
            @Nullable Integer tolerancePercent,
            @Nullable Long hiddenSectors,
            @Nullable String maker,
            @Nullable FormFactor formFactor,
            List<String> model,
            List<String> firmware,
            @Nullable Boolean removable,
            @Nullable Boolean dma,
            @Nullable String flash,
            @Nullable Integer ratedCycles,
            @Nullable String mapping,
            @Nullable Integer readMbps,
            @Nullable Integer writeMbps,
            @Nullable Boolean coated,
            @Nullable String temperature,
            @Nullable String connector,
            @Nullable Integer spareThreshold,
            @Nullable Integer eraseThreshold,
            @Nullable String smartLayout,
            List<Feature> features,
            @Nullable BigDecimal exactTbw) {
        this(
                number,
                family,
                capacityGb,
                sectors,
                tolerancePercent,
                hiddenSectors,
                maker,
                formFactor,
                model,
                firmware,
                removable,
                dma,
                flash,
                ratedCycles,
                mapping,
                readMbps,
                writeMbps,
                coated,
                temperature,
                connector,
                spareThreshold,
                eraseThreshold,
                smartLayout,
                features,
                exactTbw,
                null,
                null,
                null);
    }

    /** With a rated endurance in whole terabytes. */
    public PartRow(
            @Nullable String number,
            @Nullable String family,
            @Nullable BigDecimal capacityGb,
            @Nullable Long sectors,
            @Nullable Integer tolerancePercent,
            @Nullable Long hiddenSectors,
            @Nullable String maker,
            @Nullable FormFactor formFactor,
            List<String> model,
            List<String> firmware,
            @Nullable Boolean removable,
            @Nullable Boolean dma,
            @Nullable String flash,
            @Nullable Integer ratedCycles,
            @Nullable Integer ratedTbw,
            @Nullable String mapping,
            @Nullable Integer readMbps,
            @Nullable Integer writeMbps,
            @Nullable Boolean coated,
            @Nullable String temperature,
            @Nullable String connector,
            @Nullable Integer spareThreshold,
            @Nullable Integer eraseThreshold,
            @Nullable String smartLayout,
            List<Feature> features) {
        this(
                number,
                family,
                capacityGb,
                sectors,
                tolerancePercent,
                hiddenSectors,
                maker,
                formFactor,
                model,
                firmware,
                removable,
                dma,
                flash,
                ratedCycles,
                mapping,
                readMbps,
                writeMbps,
                coated,
                temperature,
                connector,
                spareThreshold,
                eraseThreshold,
                smartLayout,
                features,
                ratedTbw == null ? null : BigDecimal.valueOf(ratedTbw));
    }

    /** {@link #exactTbw}, rounded down. */
    public @Nullable Integer ratedTbw() {
        return exactTbw == null ? null : exactTbw.intValue();
    }

    /** This row, with whatever it leaves open taken from {@code base}. */
    PartRow over(PartRow base) {
        // An exact size belongs to the capacity that it was given with.
        Long exact = capacityGb == null ? or(sectors, base.sectors) : sectors;
        // Rated speeds are for DMA, so a card that has it off inherits none.
        boolean withoutDma = Boolean.FALSE.equals(dma);
        return new PartRow(
                or(number, base.number),
                or(family, base.family),
                or(capacityGb, base.capacityGb),
                exact,
                or(tolerancePercent, base.tolerancePercent),
                or(hiddenSectors, base.hiddenSectors),
                or(maker, base.maker),
                or(formFactor, base.formFactor),
                orList(model, base.model),
                orList(firmware, base.firmware),
                or(removable, base.removable),
                or(dma, base.dma),
                or(flash, base.flash),
                or(ratedCycles, base.ratedCycles),
                or(mapping, base.mapping),
                withoutDma ? readMbps : or(readMbps, base.readMbps),
                withoutDma ? writeMbps : or(writeMbps, base.writeMbps),
                or(coated, base.coated),
                or(temperature, base.temperature),
                or(connector, base.connector),
                or(spareThreshold, base.spareThreshold),
                or(eraseThreshold, base.eraseThreshold),
                or(smartLayout, base.smartLayout),
                orList(features, base.features),
                or(exactTbw, base.exactTbw),
                withoutDma ? randomReadMbps : or(randomReadMbps, base.randomReadMbps),
                withoutDma ? randomWriteMbps : or(randomWriteMbps, base.randomWriteMbps),
                or(largestPreloadMib, base.largestPreloadMib));
    }

    private static <T> @Nullable T or(@Nullable T own, @Nullable T inherited) {
        return own == null ? inherited : own;
    }

    private static <T> List<T> orList(List<T> own, List<T> inherited) {
        return own.isEmpty() ? inherited : own;
    }
}
