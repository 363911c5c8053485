package io.flashline.core.units;

import io.flashline.catalog.Measurement;
import io.flashline.core.language.Figure;
import io.flashline.core.language.Language;
import io.flashline.core.language.Phrases;
import io.flashline.files.Names;
import io.flashline.message.Message;
import io.flashline.ui.PagePhrases;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** Measurements and findings in plain words. */
public final class Words {
    private static final String CHANGE = "-change";
    private static final List<String> SIZES = List.of("B", "kB", "MB", "GB", "TB");

    private Words() {}

    static String of(Deviation finding) {
        return of(finding, Language.ENGLISH);
    }

    public static String of(Deviation finding, Language language) {
        PagePhrases say = language.page();
        if (finding instanceof Deviation.OtherSize sizes) {
            return say.otherSize(language.amount(size(sizes.labelBytes())), language.amount(size(sizes.cardBytes())));
        }
        if (finding instanceof Deviation.Differs differs) {
            return say.differs(
                    language.say(Phrases.stored(differs.line().what())),
                    orNone(differs.line().found(), say),
                    orNone(differs.line().expected(), say));
        }
        return breach(((Deviation.OutOfLimits) finding).measurement(), language);
    }

    /** As a label would have it: 8 GB for 8,195,604,480 bytes. */
    public static String size(long bytes) {
        BigDecimal amount = BigDecimal.valueOf(bytes);
        int unit = 0;
        while (amount.doubleValue() >= 999.5 && unit < SIZES.size() - 1) {
            amount = amount.movePointLeft(3);
            unit++;
        }
        // A tenth matters only to the smallest figures, such as 1.9 TB.
        return amount.setScale(amount.doubleValue() < 1.95 ? 1 : 0, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString()
                + " " + SIZES.get(unit);
    }

    public static String name(String measure) {
        if (measure.endsWith(CHANGE)) {
            return name(measure.substring(0, measure.length() - CHANGE.length())) + ", change";
        }
        return figure(measure).english();
    }

    private static Message figure(String measure) {
        String words = measure.replace('-', ' ').replaceAll("\\becc\\b", "ECC").replaceAll("\\bslc\\b", "SLC");
        return Stream.of(Figure.values())
                .filter(figure -> figure != Figure.SECTORS && Names.of(figure).equals(measure))
                .<Message>map(figure -> figure)
                .findFirst()
                .orElse(Message.plain(words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1)));
    }

    static String amount(Measurement measurement) {
        return amounts(measurement).apply(measurement.value());
    }

    static String limits(Measurement measurement) {
        return limits(measurement, Language.ENGLISH);
    }

    private static String limits(Measurement measurement, Language language) {
        PagePhrases say = language.page();
        LongFunction<String> amount =
                value -> language.amount(amounts(measurement).apply(value));
        Long min = measurement.min();
        Long max = measurement.max();
        if (min == null) {
            return max == null ? "" : max == 0 ? say.noneAllowed() : say.atMost(amount.apply(max));
        }
        if (max == null) {
            return min == 0 && measurement.name().endsWith(CHANGE) ? "must not fall" : say.atLeast(amount.apply(min));
        }
        return min.equals(max) ? say.mustBe(amount.apply(min)) : say.between(amount.apply(min), amount.apply(max));
    }

    private static String breach(Measurement measurement, Language language) {
        String name = measurement.name();
        if (!name.endsWith(CHANGE)) {
            String amount = measurement.unit().equals("sectors")
                    ? language.say(Figure.SECTORS.with(
                            language.amount(String.format(Locale.ROOT, "%,d", measurement.value()))))
                    : language.amount(amount(measurement));
            return language.say(figure(name)) + " " + amount
                    + (Objects.equals(measurement.max(), 0L) ? "" : ", " + limits(measurement, language));
        }
        PagePhrases say = language.page();
        boolean fell = measurement.value() < 0;
        Long limit = fell ? measurement.min() : measurement.max();
        String what = language.say(figure(name.substring(0, name.length() - CHANGE.length())));
        String by = String.valueOf(Math.abs(measurement.value()));
        return (fell ? say.fellBy(what, by) : say.roseBy(what, by))
                + (limit == null || limit == 0 ? "" : ", " + say.atMost(String.valueOf(Math.abs(limit))));
    }

    /** Bytes are rounded, unless that would hide how they miss their limit. */
    private static LongFunction<String> amounts(Measurement measurement) {
        String unit = measurement.unit();
        Long limit = measurement.min() == null ? measurement.max() : measurement.min();
        if (unit.equals("B")
                && (measurement.passes() || limit == null || !size(limit).equals(size(measurement.value())))) {
            return Words::size;
        }
        return value ->
                String.format(Locale.ROOT, "%,d", value) + (unit.isEmpty() || unit.equals("%") ? "" : " ") + unit;
    }

    private static String orNone(String text, PagePhrases say) {
        return text.isEmpty() ? say.none() : text;
    }
}
