package io.flashline.learn;

import io.flashline.card.Context;
import io.flashline.card.Driver;
import io.flashline.card.Identity;
import io.flashline.card.Protocol;
import io.flashline.card.Quirk;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.FormFactor;
import io.flashline.catalog.Measurement;
import io.flashline.catalog.Part;
import io.flashline.catalog.Revision;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.health.Health;
import io.flashline.health.Inspection;
import io.flashline.health.Makeup;
import io.flashline.run.Disagreement;
import io.flashline.smart.Claim;
import io.flashline.smart.Readings;
import io.flashline.smart.internal.DriveWrites;
import io.flashline.steps.Steps;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the catalog file of a part from good samples. It sees only their saved pages, and saves nothing. */
public final class Learner {
    /** What the engineer says. Whatever is null is taken from the samples. */
    public record Request(
            String part,
            @Nullable String family,
            @Nullable BigDecimal capacityGb,
            @Nullable FormFactor formFactor,
            @Nullable String smartLayout,
            Map<Integer, Meaning> meanings) {}

    private static final List<Integer> USUAL_SIZES = List.of(
            1, 2, 4, 8, 16, 30, 32, 60, 64, 120, 128, 240, 250, 256, 480, 500, 512, 960, 1000, 1024, 1920, 2000, 2048);

    private final Path folder;
    private final Catalog catalog;
    private final Request request;
    private final List<Sample> samples;
    private final Sample first;
    private final String number;
    private final CatalogText text;
    private final List<String> notes = new ArrayList<>();

    private Learner(Path folder, Request request, List<Sample> samples) {
        this.folder = folder;
        this.request = request;
        this.samples = samples;
        catalog = Catalog.load(folder);
        first = samples.get(0);
        number = request.part.strip().toUpperCase(Locale.ROOT);
        text = new CatalogText(number);
    }

    public static LearnedPart learn(Path catalogFolder, Request request, List<Sample> samples) {
        BadInput.unless(
                request.part.strip().matches("[ -~&&[^{}]]{1,40}"),
                "The part number must be 1 to 40 plain characters.");
        BadInput.unless(!samples.isEmpty(), "There is no sample. Choose a card or a capture.");
        return new Learner(catalogFolder, request, samples).learn();
    }

    private LearnedPart learn() {
        samples.forEach(sample -> BadInput.unless(
                sample.card().model().equals(first.card().model()),
                first.name() + " is a " + first.card().model() + ", and " + sample.name() + " a "
                        + sample.card().model() + ". Learn from one model at a time."));
        catalog.find(number).ifPresentOrElse(this::amendRow, this::newRow);
        Optional.ofNullable(request.formFactor).ifPresent(form -> text.set("form-factor", Names.of(form)));
        Optional.ofNullable(request.smartLayout).ifPresent(id -> text.set("smart-layout", CatalogText.quoted(id)));
        if (!request.meanings.isEmpty()) {
            addMeanings(drafted());
        }
        Part part = drafted();
        List<Revision> revisions = samples.stream()
                .map(sample -> text.add(revisionOf(sample, part), catalog.revisions(number)))
                .distinct()
                .toList();
        if (revisions.size() > 1) {
            notes.add("The samples differ, so they make " + revisions.size()
                    + " revisions. Save them only if all are approved.");
        }
        // Read back with its revisions, so that what is saved is known to load.
        drafted();
        return describe(part, revisions);
    }

    private void amendRow(Part known) {
        BadInput.unless(
                request.family == null && request.capacityGb == null,
                number + " is in the catalog already, and keeps its family and capacity. Leave those out.");
        Identity card = first.decodeAs(known).identity();
        catalog.recognise(card).filter(other -> !known.fitsModel(card.model())).ifPresent(other -> {
            throw new BadInput(first.name() + " is a " + other.partNumber() + ", not a " + number + ".");
        });
        text.widen(
                known,
                samples.stream()
                        .map(sample -> Makeup.of(number, sample.decodeAs(known).identity(), Optional.empty()))
                        .toList());
        if (catalog.revisions(number).isEmpty()) {
            notes.add(number + " is in the catalog already. From now on, a card that is unlike the samples is held.");
        }
    }

    private void newRow() {
        Identity card = first.decode(Context.NONE).identity();
        Optional<String> family = Optional.ofNullable(request.family)
                .or(() -> Optional.ofNullable(first.card().family()).filter(id -> !id.equals("generic")));
        family.ifPresent(id -> text.set("family", CatalogText.quoted(id)));
        text.set(
                "capacity-gb",
                Optional.ofNullable(request.capacityGb)
                        .orElseGet(this::labelSize)
                        .toPlainString());
        if (request.formFactor != FormFactor.CARD_IN_READER) {
            text.set("model", CatalogText.patterns(List.of(), List.of(card.model())));
        }
        if (request.smartLayout == null && samples.stream().allMatch(Sample::hasNoHealth)) {
            text.set("smart-layout", "none");
            notes.add("The card gives no health, so its wear will not be checked."
                    + (card.protocol() == Protocol.SD
                            ? " If the catalog has its maker's SMART layout, choose that."
                            : ""));
        }
        if (family.isEmpty()) {
            List<FormFactor> fitting = Stream.of(FormFactor.values())
                    .filter(form -> form != FormFactor.ANY && form.fits(card))
                    .toList();
            if (fitting.size() == 1) {
                text.set("form-factor", Names.of(fitting.get(0)));
            } else if (request.formFactor == null) {
                notes.add("The card does not tell its form factor. It may be "
                        + fitting.stream().map(Names::of).collect(Collectors.joining(" or ")) + ".");
            }
            if (samples.stream().allMatch(Learner::namesItsFiles)) {
                text.set("features", "[vendor-words]");
            }
        }
    }

    /** The usual size that is nearest, or else the size itself. */
    private BigDecimal labelSize() {
        double size = first.gigabytes();
        return USUAL_SIZES.stream()
                .filter(label -> Math.abs(size - label) < 0.09 * label)
                .min(Comparator.comparingDouble(label -> Math.abs(size - label)))
                .map(BigDecimal::valueOf)
                .orElse(new BigDecimal(size, new MathContext(3)).stripTrailingZeros());
    }

    /** Other makers keep anything in those words, even a serial, so they count only where they read as a date and files. */
    private static boolean namesItsFiles(Sample sample) {
        Map<String, String> words = sample.decode(new Context() {
                    @Override
                    public Set<Quirk> quirksOf(Identity card) {
                        return Set.of(Quirk.VENDOR_WORDS);
                    }
                })
                .identity()
                .details();
        return words.getOrDefault("firmware-date", "").matches("(20)?\\d{6}")
                && words.getOrDefault("preformat-file", "").matches("[\\w.-]+");
    }

    private void addMeanings(Part part) {
        request.meanings
                .keySet()
                .forEach(id -> BadInput.unless(
                        first.card().attributes().stream().anyMatch(attribute -> attribute.id() == id),
                        first.name() + " has no attribute " + id + "."));
        BadInput.unless(
                request.meanings.values().stream()
                                .map(Meaning::reading)
                                .distinct()
                                .count()
                        == request.meanings.size(),
                "Two attributes are given the same reading. Choose one of them.");
        text.layout("part-" + number.toLowerCase(Locale.ROOT), part.layout().id(), new TreeMap<>(request.meanings));
    }

    private Revision revisionOf(Sample sample, Part part) {
        Driver.Capture card = sample.decodeAs(part);
        // Any card looks like a plain disk behind an adapter that passes nothing through.
        BadInput.unless(
                card.identity().protocol() != Protocol.SCSI || part.formFactor().isPlain(),
                sample.name() + " shows only as \"" + sample.card().model() + "\". Try it in another adapter, or give"
                        + " its form factor as usb, scsi or card-in-reader.");
        String notIt = sample.name() + " cannot be a " + number + ": ";
        BadInput.unless(
                part.fitsCapacity(card.identity()),
                notIt
                        + String.format(
                                Locale.ROOT, "it has %.2f GB, not %s.", sample.gigabytes(), part.describeCapacity()));
        BadInput.unless(
                part.formFactor().fits(card.identity()),
                notIt + "it is " + FormFactor.describe(card.identity()) + ", not " + Names.of(part.formFactor()) + ".");
        Revision found = Makeup.of(number, card.identity(), card.health());
        BadInput.unless(
                found.attributes().containsAll(part.layout().required()),
                notIt + "it lacks attributes of the layout " + part.layout().id() + ".");
        if (card.identity().protocol() == Protocol.ATA && sample.card().smart() == Inspection.SmartState.NOT_READ) {
            notes.add(sample.name() + " has no SMART data, so a card that has any will be held.");
        }
        return found;
    }

    private LearnedPart describe(Part part, List<Revision> revisions) {
        Driver.Capture card = first.decodeAs(part);
        Optional<Health> health = card.health().map(data -> {
            Readings readings =
                    Readings.of(part.layout(), card.identity(), data, catalog.quirksOf(card.identity(), number));
            noteDisagreements(new DriveWrites(readings, card.identity().bytes(), 0).claims());
            notes.addAll(readings.notes());
            return Health.of(data, part.layout(), readings);
        });
        List<Measurement> readings = health.map(Health::readings).orElse(List.of());
        List<Health.Attribute> open = health.map(Health::attributes).orElse(List.of()).stream()
                .filter(attribute -> request.meanings.containsKey(attribute.id())
                        || readings.stream()
                                .noneMatch(reading -> String.valueOf(reading.source())
                                        .matches(".*, attribute " + attribute.id() + "( .*)?")))
                .toList();
        readings.stream()
                .filter(reading -> reading.name().endsWith("-left") && reading.value() > 100)
                .forEach(reading -> {
                    throw new BadInput(reading.name() + " would be " + reading.amount() + ", from " + reading.source()
                            + ". That attribute means something else.");
                });
        return new LearnedPart(number, file(), revisions, readings, open, notes, text.isEmpty());
    }

    private void noteDisagreements(Map<String, List<Claim>> claims) {
        Steps.standardLimits().stream()
                .flatMap(limit -> Disagreement.of(limit, claims.getOrDefault(limit.measure(), List.of())).stream())
                .forEach(found ->
                        notes.add(found.description() + " Such a card is held, until a supervisor approves its run."));
    }

    private Part drafted() {
        return Catalog.preview(folder, file()).get(0);
    }

    private Upload file() {
        return text.file(
                "learned",
                samples.stream()
                        .map(sample -> sample.card().serial().isBlank()
                                ? sample.inSentence()
                                : sample.card().serial())
                        .collect(Collectors.joining(", ", "Learned from ", ".")));
    }
}
