package io.flashline.run.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.flashline.bulk.Content;
import io.flashline.bulk.Extent;
import io.flashline.card.Meter;
import io.flashline.disk.Blocks;
import io.flashline.run.CardContent;
import io.flashline.run.CardContent.Kind;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Stop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What a run has left on the card so far, and the means to see that it is still there. */
public final class Promises {
    /** {@code lack} reads the card, and says what is wrong with it. */
    private record Promise(CardContent content, Supplier<Optional<String>> lack) {}

    private final Supplier<Blocks> card;
    private final Meter meter;
    private final Samples samples = new Samples();
    private final List<Promise> promises = new ArrayList<>();
    private final Map<Extent, String> claimed = new HashMap<>();
    private Kind inHand = Kind.UNKNOWN;

    public Promises(Supplier<Blocks> card, Meter meter) {
        this.card = card;
        this.meter = meter;
    }

    /** Before a step. What it destroys is no longer promised. */
    public void begin(Footprint step) {
        samples.forget(step.destroys());
        claimed.keySet().removeIf(place -> step.destroys().contains(Kind.RAW));
        promises.removeIf(promise -> step.destroys().contains(promise.content.kind()));
        inHand = requireNonNullElse(step.leaves(), Kind.UNKNOWN);
    }

    public void add(CardContent content) {
        add(content, Optional::empty);
    }

    /** With a check of its own, for what samples cannot show. */
    public void add(CardContent content, Supplier<Optional<String>> lack) {
        // What is written into a boot area takes the place of its having been erased.
        promises.removeIf(earlier ->
                content.kind() == Kind.BOOT_AREA && earlier.content.equals(CardContent.erasedArea(content.name())));
        promises.add(new Promise(content, lack));
    }

    /** The step in hand has written these stretches, and read them back. {@code musts} are the places that matter most. */
    public void written(Content content, List<Extent> stretches, List<Extent> musts) {
        samples.takeFrom(content, inHand, stretches, musts);
    }

    /** The card has been shown to hold this, and must go on reading as it does now. */
    public void found(Kind kind, List<Extent> stretches) {
        samples.takeFrom(card.get(), kind, stretches, meter);
    }

    /** For a card that reads as noise, which need not be the same twice. */
    public void forgetUnsteadySamples() {
        samples.changes(card.get(), meter).values().forEach(places -> places.forEach(samples::forget));
    }

    /** For raw bytes. Returns the earlier ones that they would overwrite. */
    public Optional<String> claim(Extent place, String what) {
        Optional<String> earlier = claimed.entrySet().stream()
                .filter(each -> each.getKey().offset() < place.end()
                        && place.offset() < each.getKey().end())
                .map(Map.Entry::getValue)
                .findFirst();
        claimed.put(place, what);
        return earlier;
    }

    public boolean has(Kind kind) {
        return promises.stream().anyMatch(promise -> promise.content.kind() == kind);
    }

    public List<CardContent> contents() {
        return promises.stream().map(Promise::content).toList();
    }

    /** The outgoing check. Throws unless the card holds all that was promised. */
    public void requireKept() {
        Stop.ifAny(describe(samples.changes(card.get(), meter)), Cause.CONTENT_LOST);
        promises.forEach(promise -> Stop.ifAny(promise.lack.get(), Cause.CONTENT_LOST));
    }

    /** Returns what differs since {@link #requireKept}. From now on the card is held to what the program left. */
    public Optional<String> changesBy(String program) {
        Map<Kind, List<Extent>> changed = samples.changes(card.get(), meter);
        promises.replaceAll(promise -> changed.containsKey(promise.content.kind())
                ? new Promise(promise.content.afterChangeBy(program), promise.lack)
                : promise);
        return describe(changed);
    }

    private Optional<String> describe(Map<Kind, List<Extent>> changed) {
        return Optional.of(changed.entrySet().stream()
                        .map(each -> "%s differs in %d of its samples, first at sector %d."
                                .formatted(
                                        switch (each.getKey()) {
                                            case ERASED -> "The erased area";
                                            case IMAGE -> "The image";
                                            case FILES, FILE_SYSTEMS -> "A file system";
                                            default -> "What was written";
                                        },
                                        each.getValue().size(),
                                        each.getValue().get(0).offset()
                                                / card.get().sectorSize()))
                        .collect(joining(" ")))
                .filter(words -> !words.isEmpty());
    }
}
