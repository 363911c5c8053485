package io.flashline.core.units;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.flashline.catalog.FormFactor;
import io.flashline.files.Names;
import io.flashline.pool.Pool;
import io.flashline.run.CardContent;
import io.flashline.run.Run;
import io.flashline.ui.Field;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What was done to which card, by whom, where and when: the same words on the page and on the certificate. */
final class Particulars {
    private final List<Field> fields = new ArrayList<>();

    private Particulars() {}

    static List<Field> of(Run run, Function<Instant, String> time) {
        Particulars list = new Particulars();
        list.add("Serial", run.serial()).add("Part", run.partNumber());
        Run.Card card = run.card();
        if (card != null) {
            list.add("Maker", card.maker())
                    .add("Revision", card.revision())
                    .add("Model", card.model())
                    .add(
                            "Firmware",
                            card.firmware()
                                    + (card.earlierFirmware() == null
                                            ? ""
                                            : " (it came with " + card.earlierFirmware() + ")"))
                    .add(
                            "Media",
                            "flash" + (card.formFactor() == FormFactor.ANY ? "" : ", " + Names.of(card.formFactor()))
                                    + ", " + Run.Card.capacity(card.sectors(), card.logicalSectorSize()))
                    .add(
                            "Hidden area",
                            card.hiddenArea() == null
                                    ? "not checked"
                                    : Names.of(card.hiddenArea().state()));
        }
        list.add("Quirks", run.quirks() == null ? null : String.join(", ", run.quirks()));
        list.add("Lot", run.lot())
                .add("Order", run.order())
                .add("Recipe", run.recipe().name() + ", SHA-256 " + run.recipe().hash());
        List<CardContent> contents = requireNonNullElse(run.contents(), List.of());
        list.add("The card holds", contents.stream().map(CardContent::describe).collect(joining("; then ")));
        if (!contents.isEmpty() && contents.stream().noneMatch(each -> each.kind() == CardContent.Kind.ERASED)) {
            list.add("The rest of the card", "not erased");
        }
        Run.Erasure erase = run.erase();
        if (erase != null) {
            list.add(
                            "Erase",
                            erase.method()
                                    + (erase.passes().isEmpty() ? "" : ", passes " + String.join(", ", erase.passes())))
                    .add("Sanitization class", Names.of(erase.sanitizationClass()))
                    .add(
                            "Verification",
                            "%s: %d markers were gone, %s%% of the card was read back, and it reads as %s"
                                    .formatted(
                                            Names.of(erase.verification()),
                                            erase.markers(),
                                            BigDecimal.valueOf(erase.percentRead())
                                                    .stripTrailingZeros()
                                                    .toPlainString(),
                                            erase.reads()));
        }
        requireNonNullElse(run.poolRows(), List.<Pool.Given>of())
                .forEach(row -> list.add("Pool " + row.pool(), describe(row)));
        Run.Birth birth = run.birthRecord();
        if (birth != null) {
            list.add(
                            "Birth record",
                            birth.log() == null
                                    ? "held by the station only: the card has no host log"
                                    : "in log %02Xh, and read back".formatted(birth.log()))
                    .add("Signing key", birth.key());
        }
        return list.add("Operator", run.operator())
                .add(
                        "Station",
                        run.station() + ", slot " + run.slot() + " ("
                                + run.fixture().port() + ")")
                .add("Finished", time.apply(run.finishedAt()))
                .add(
                        "Tool",
                        "Flashline " + run.software().version() + " on Linux "
                                + run.software().kernel())
                .add("Run", run.id().toString())
                .fields;
    }

    private Particulars add(String name, @Nullable String value) {
        if (value != null && !value.isEmpty()) {
            fields.add(new Field(name, value));
        }
        return this;
    }

    private static String describe(Pool.Given row) {
        return "row " + row.row()
                + row.values().entrySet().stream()
                        .map(value -> ", " + value.getKey() + " " + value.getValue())
                        .collect(joining());
    }
}
