package io.flashline.steps;

import io.flashline.card.Card;
import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.card.Protocol;
import io.flashline.catalog.Comparison;
import io.flashline.catalog.Glob;
import io.flashline.catalog.Part;
import io.flashline.catalog.Revision;
import io.flashline.health.Makeup;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Holds a card against its part's revisions, and puts expected and found on the record where it is not the part. */
final class RevisionCheck {
    /** A supplier may change these. Any other difference from the part's row is a wrong label. */
    private static final Set<String> APPROVABLE = Set.of(RunPhrase.MODEL.english(), RunPhrase.FIRMWARE.english());

    private final Bench bench;
    private final Part part;
    private final Identity card;
    private final List<Revision> revisions;
    private final List<FirmwareStep> updates;

    RevisionCheck(Bench bench, Part part) {
        this.bench = bench;
        this.part = part;
        card = bench.card().identity();
        revisions = bench.site().catalog().revisions(part.partNumber());
        updates = FirmwareStep.allIn(bench.job().recipe());
    }

    /** Throws unless the card fits what the part's row says of it. */
    void requireRow(Differences row) {
        if (row.lines().stream().anyMatch(Comparison.Line::differs)) {
            Optional<String> wrongLabel = wrongLabel(row);
            if (revisions.isEmpty() || wrongLabel.isPresent()) {
                Comparison comparison = new Comparison(
                        row.lines(),
                        null,
                        Makeup.of(part.partNumber(), card, Optional.empty()),
                        wrongLabel.orElse(null));
                throw stop(Cause.WRONG_PART, comparison);
            }
            throw stop(Cause.PART_CHANGED, besideNearest(found(), row.lines()));
        }
    }

    /** Throws if the part has revisions and the card is none of them. */
    void requireRevision() {
        if (revisions.isEmpty()) {
            return;
        }
        Revision found = found();
        Revision match = revisions.stream()
                .filter(found::isSameAs)
                .findFirst()
                .or(() -> acrossUpdate(found))
                .orElseThrow(() -> stop(Cause.PART_CHANGED, besideNearest(found, List.of())));
        bench.traveller().revision(match.name());
    }

    /** Other firmware may change all but the model and the size. The firmware step checks again once it is done. */
    private Optional<Revision> acrossUpdate(Revision found) {
        if (revisions.stream().anyMatch(each -> each.firmware().equals(found.firmware()))) {
            return Optional.empty();
        }
        String target = afterUpdates(found.firmware());
        List<Revision> alike = revisions.stream()
                .filter(each -> each.protocol() == found.protocol()
                        && each.model().equals(found.model())
                        && each.sectors() == found.sectors()
                        && each.sectorSize() == found.sectorSize())
                .toList();
        Optional<Revision> toBe =
                alike.stream().filter(each -> each.firmware().equals(target)).findFirst();
        if (toBe.isPresent() || updates.stream().noneMatch(update -> update.to().equals(found.firmware()))) {
            return toBe;
        }
        Optional<Revision> was = alike.stream()
                .filter(each -> afterUpdates(each.firmware()).equals(target))
                .findFirst();
        was.ifPresent(each -> bench.traveller().mark(RunPhrase.MARK_NO_REVISION.with(found.firmware())));
        return was;
    }

    private String afterUpdates(String firmware) {
        String version = firmware;
        for (FirmwareStep update : updates) {
            version = Glob.matchesAny(update.from(), version) ? update.to() : version;
        }
        return version;
    }

    private Optional<String> wrongLabel(Differences row) {
        return row.lines().stream()
                .filter(line -> line.differs() && !APPROVABLE.contains(line.what()))
                .findFirst()
                .map(line -> "This is not the card that its label names. " + line.sentence())
                .or(() -> bench.site()
                        .catalog()
                        .recognise(card)
                        .filter(other -> !part.fitsModel(card.model()))
                        .map(other -> "The catalog has this model as " + other.partNumber() + "."));
    }

    private Revision found() {
        Optional<HealthData> health =
                card.protocol() == Protocol.ATA ? bench.card().health(Card.Depth.ATTRIBUTES) : Optional.empty();
        // A damaged page is no change of the part.
        return Makeup.of(
                part.partNumber(), card, health.map(data -> data.defects().isEmpty() ? data : Vitals.read(bench)));
    }

    private Comparison besideNearest(Revision found, List<Comparison.Line> ofRow) {
        Revision nearest = revisions.stream()
                .min(Comparator.comparingLong(each -> lines(each, found).stream()
                        .filter(Comparison.Line::differs)
                        .count()))
                .orElseThrow();
        List<Comparison.Line> lines = new ArrayList<>(lines(nearest, found));
        // The row may rule out what a revision has, as when a site stops taking some firmware.
        lines.replaceAll(line -> ofRow.stream()
                .filter(other ->
                        other.differs() && !line.differs() && other.what().equals(line.what()))
                .findFirst()
                .orElse(line));
        return new Comparison(
                lines,
                nearest.name(),
                found,
                found.attributes().containsAll(part.layout().required())
                        ? null
                        : "It has another controller, which the layout "
                                + part.layout().id() + " does not describe. Learn it as a part of its own.");
    }

    private static List<Comparison.Line> lines(Revision expected, Revision found) {
        Map<String, String> wanted = expected.factsBeside(found);
        Map<String, String> seen = found.factsBeside(expected);
        return Stream.concat(wanted.keySet().stream(), seen.keySet().stream())
                .distinct()
                .map(what -> new Comparison.Line(
                        what,
                        wanted.getOrDefault(what, ""),
                        seen.getOrDefault(what, ""),
                        !wanted.getOrDefault(what, "").equals(seen.get(what))))
                .toList();
    }

    private Stop stop(Cause cause, Comparison comparison) {
        bench.traveller().comparison(comparison);
        return new Stop(cause, String.join(" ", comparison.differences()) + swappedHint());
    }

    private String swappedHint() {
        String swapped = (card.model() + " ").replaceAll("(.)(.)", "$2$1").strip();
        return !part.fitsModel(card.model())
                        && Stream.of(
                                        swapped,
                                        (" " + card.model() + " ")
                                                .replaceAll("(.)(.)", "$2$1")
                                                .strip())
                                .anyMatch(part::fitsModel)
                ? " The model fits with each two letters swapped, so the adapter or the card mixes up its bytes."
                : "";
    }

    /** For a part without revisions, whose layout the card does not have. */
    Stop otherController(List<Integer> missing) {
        Comparison.Line line = new Comparison.Line(
                RunPhrase.SMART_LAYOUT.english(), part.layout().id(), "a card without attributes " + missing, true);
        bench.traveller().comparison(new Comparison(List.of(line), null, found(), "It has another controller."));
        return new Stop(Cause.WRONG_PART, line.sentence() + " It has another controller.");
    }
}
