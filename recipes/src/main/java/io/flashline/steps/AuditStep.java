package io.flashline.steps;

import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.catalog.Feature;
import io.flashline.catalog.Measurement;
import io.flashline.catalog.Part;
import io.flashline.files.BadInput;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Site;
import io.flashline.run.internal.Replayable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares what the preformat left on the card with the recipe. The two thresholds default to the part's. */
record AuditStep(
        @Nullable String firmware,
        @Nullable String firmwareDate,
        @Nullable String firmwareFile,
        @Nullable String preformatFile,
        @Nullable String anchorFile,
        @Nullable Integer spareThreshold,
        @Nullable Integer eraseThreshold,
        @Nullable Boolean erasePreFail,
        @Nullable Long wearLevelThreshold)
        implements Replayable {
    private static final int SPARE_BLOCKS = 196;
    private static final int ERASE_COUNT = 229;
    private static final String NONE = "";

    @Override
    public void check(Site site, @Nullable Part part) {
        boolean asksForFiles =
                Stream.of(firmwareDate, firmwareFile, preformatFile, anchorFile).anyMatch(Objects::nonNull);
        BadInput.unless(
                !asksForFiles || part == null || part.has(Feature.VENDOR_WORDS),
                "this part does not report a firmware date or file names.");
    }

    @Override
    public void run(Bench bench) {
        Part part = bench.part().orElseThrow();
        Identity card = bench.card().confirm();
        HealthData smart = Vitals.read(bench);
        List<String> words = Stream.of("firmware-date", "firmware-file", "preformat-file", "anchor-file")
                .map(name -> card.details().getOrDefault(name, NONE))
                .toList();
        Differences differences = new Differences();
        differences.compare("Firmware", firmware, card.firmware());
        differences.compare("Firmware date", firmwareDate, words.get(0));
        differences.compare("Firmware file", firmwareFile, words.get(1));
        differences.compare("Preformat file", preformatFile, words.get(2));
        differences.compare("Anchor file", anchorFile, words.get(3));
        differences.compare(
                "Threshold of 196",
                spareThreshold == null ? part.traits().spareThreshold() : spareThreshold,
                of(smart, SPARE_BLOCKS, HealthData.Attribute::threshold));
        differences.compare(
                "Threshold of 229",
                eraseThreshold == null ? part.traits().eraseThreshold() : eraseThreshold,
                of(smart, ERASE_COUNT, HealthData.Attribute::threshold));
        differences.compare("229 is pre-fail", erasePreFail, of(smart, ERASE_COUNT, HealthData.Attribute::preFail));
        differences.compare(
                "Wear-level threshold",
                wearLevelThreshold,
                Measurement.find(part.layout().measure(smart, card.firmware()), "wear-level-threshold")
                        .<Object>map(Measurement::value)
                        .orElse(NONE));
        bench.traveller()
                .note("Firmware " + card.firmware()
                        + (part.has(Feature.VENDOR_WORDS)
                                ? " of %s, from %s, %s and %s."
                                        .formatted(words.get(0), words.get(1), words.get(2), words.get(3))
                                : "."));
        differences.requireNone(Cause.PREFORMAT_DIFFERS);
    }

    private static Object of(HealthData smart, int id, Function<HealthData.Attribute, Object> field) {
        return smart.attribute(id).map(field).orElse(NONE);
    }
}
