package io.flashline.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.ata.Identify;
import io.flashline.card.Context;
import io.flashline.card.Identity;
import io.flashline.card.Protocol;
import io.flashline.disk.Attachment;
import io.flashline.drivers.Drivers;
import io.flashline.files.BadInput;
import io.flashline.files.Binder;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.message.Message;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.sat.AtaPages;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in families, then the site's files. What comes later adds to, or overrides, what came before. */
public final class Catalog {

    private static final String GENERIC = "generic";

    private record Row(int position, Numbering numbering) {}

    private final Map<String, Layout> layouts = new LinkedHashMap<>();
    private final Map<String, Family> families = new LinkedHashMap<>();
    private final List<Row> rowsWithOptions = new ArrayList<>();
    private final Map<String, List<Row>> rowsByNumber = new LinkedHashMap<>();
    private final Map<String, Map<String, Revision>> revisions = new LinkedHashMap<>();
    private final Map<String, KnownQuirk> quirks = new LinkedHashMap<>();
    private final Set<String> numbersOfLastFile = new LinkedHashSet<>();

    private Catalog(List<CatalogFile> files) {
        record Pending(List<Tree> rows, @Nullable String family, boolean inLastFile) {}
        List<Pending> pending = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            CatalogFile file = files.get(i);
            boolean last = i == files.size() - 1;
            file.layouts().forEach(this::addLayout);
            for (Tree tree : file.families()) {
                Family family = Binder.bind(tree, Family.class);
                families.merge(family.id(), family, (old, added) -> added.over(old));
                pending.add(new Pending(family.parts(), family.id(), last));
                Optional.ofNullable(family.defaults().smartLayout())
                        .ifPresent(id -> tree.at(() -> known("layout", id, layouts)));
            }
            pending.add(new Pending(file.parts(), null, last));
        }
        // Rows come last, because a later file may add codes to an earlier family's options.
        int position = 0;
        for (Pending each : pending) {
            for (Tree row : each.rows) {
                List<String> numbers = addRow(position++, row, each.family);
                if (each.inLastFile) {
                    numbersOfLastFile.addAll(numbers);
                }
            }
        }
        files.forEach(file -> file.revisions().forEach(this::addRevision));
        files.forEach(file -> file.quirks().forEach(this::addQuirk));
    }

    public static Catalog load(Path siteFolder) {
        return new Catalog(new CatalogFolder(siteFolder).afterBuiltIn().toList());
    }

    /** The parts of a file as they would be if it were imported. */
    public static List<Part> preview(Path siteFolder, Upload file) {
        return preview(siteFolder, CatalogFile.read(file));
    }

    static List<Part> preview(Path siteFolder, CatalogFile file) {
        Catalog catalog = new Catalog(Stream.concat(new CatalogFolder(siteFolder).afterBuiltIn(), Stream.of(file))
                .toList());
        return catalog.numbersOfLastFile.stream().map(catalog::require).toList();
    }

    public Optional<Part> find(String given) {
        String number = given.strip().toUpperCase(Locale.ROOT);
        List<Row> rows = new ArrayList<>(rowsByNumber.getOrDefault(number, List.of()));
        for (Row row : rowsWithOptions) {
            if (row.numbering.beginsLike(number)) {
                rows.add(row);
            }
        }
        rows.sort(Comparator.comparingInt(Row::position));
        return rows.stream()
                .flatMap(row -> row.numbering.match(number).stream())
                .reduce((earlier, later) ->
                        later.family() == null || later.family().equals(earlier.family()) ? later.over(earlier) : later)
                .map(row -> part(number, row));
    }

    public Part require(String number) {
        return find(number).orElseThrow(() -> new BadInput(unknown(number)));
    }

    public String describeUnknown(String number) {
        return unknown(number).english();
    }

    private Message unknown(String number) {
        return RunPhrase.UNKNOWN_PART.with(number, String.join(", ", Names.nearest(number, numbers(), 3)));
    }

    public List<String> numbers() {
        return Stream.concat(
                        rowsWithOptions.stream().flatMap(row -> row.numbering.numbers().stream()),
                        rowsByNumber.keySet().stream())
                .distinct()
                .toList();
    }

    /** @deprecated ATA only. Use {@link #recognise(Identity)}. */
    @Deprecated
    public Optional<Part> recognise(Identify card) {
        return recognise(AtaPages.identity(card, Set.of()));
    }

    /** A part that reports this model. Where a family's parts all report the same, it is the one of this size. */
    public Optional<Part> recognise(Identity card) {
        String model = card.model();
        // A bridge without pass-through may repeat a card's name, which does not make it that part.
        Predicate<Part> fits =
                part -> part.fitsModel(model) && part.formFactor().isPlain() == (card.protocol() == Protocol.SCSI);
        return find(model.substring(model.lastIndexOf(' ') + 1))
                .filter(fits)
                .or(() -> Stream.concat(
                                rowsWithOptions.stream()
                                        .flatMap(row ->
                                                row.numbering.numbers().stream().limit(1)),
                                rowsByNumber.keySet().stream())
                        .map(this::require)
                        .filter(fits)
                        .max(Comparator.comparing(part -> part.fitsCapacity(card))));
    }

    /** Those that are approved. A part without any takes every card that fits its row. */
    public List<Revision> revisions(String number) {
        return List.copyOf(revisions
                .getOrDefault(number.strip().toUpperCase(Locale.ROOT), Map.of())
                .values());
    }

    public List<String> layoutIds() {
        return List.copyOf(layouts.keySet());
    }

    public List<String> familyIds() {
        return List.copyOf(families.keySet());
    }

    /** The attributes that mean the same on nearly every drive. */
    public Layout standardLayout() {
        return known("layout", "standard", layouts);
    }

    public Set<String> readingNames() {
        return Stream.concat(
                        layouts.values().stream()
                                .flatMap(layout -> layout.readings().stream())
                                .map(Layout.Reading::name),
                        Drivers.readingNames().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Of a USB device, in the order in which they override each other. */
    public List<KnownQuirk> quirksOf(Attachment slot) {
        return quirks.values().stream().filter(quirk -> quirk.fits(slot)).toList();
    }

    public List<KnownQuirk> quirksOf(Identity card, @Nullable String part) {
        return quirks.values().stream().filter(quirk -> quirk.fits(card, part)).toList();
    }

    public boolean hasQuirk(String id) {
        return quirks.containsKey(id);
    }

    /** For a card whose part is not known. */
    public Context context() {
        return new PartContext(this, card -> Optional.empty());
    }

    private void addQuirk(Tree tree) {
        KnownQuirk quirk = Binder.bind(tree, KnownQuirk.class);
        for (String reading : quirk.readings().keySet()) {
            Set<String> known = readingNames();
            if (!known.contains(reading)) {
                throw tree.mistake("there is no reading \"" + reading + "\". " + Names.suggest(reading, known));
            }
        }
        quirks.remove(quirk.id());
        quirks.put(quirk.id(), quirk);
    }

    private void addRevision(Tree tree) {
        Revision revision = Binder.bind(tree, Revision.class);
        revisions
                .computeIfAbsent(tree.at(() -> require(revision.part())).partNumber(), number -> new LinkedHashMap<>())
                .put(revision.name(), revision);
    }

    private void addLayout(Tree tree) {
        Layout layout = Binder.bind(tree, Layout.class);
        String base = layout.basedOn();
        layouts.merge(
                layout.id(),
                base == null ? layout : layout.over(tree.at(() -> known("layout", base, layouts))),
                (old, added) -> added.over(old));
    }

    private List<String> addRow(int position, Tree tree, @Nullable String enclosingFamily) {
        PartRow own = Binder.bind(tree, PartRow.class);
        return tree.at(() -> {
            String id = own.family() == null ? enclosingFamily : own.family();
            Family family = known("family", id == null ? GENERIC : id, families);
            Tree naming = Tree.of(tree.origin().place(), id == null ? Map.of() : Map.of("family", family.id()));
            Row row = new Row(
                    position, new Numbering(Binder.bind(naming, PartRow.class).over(own), family.options()));
            List<String> numbers = row.numbering.numbers();
            if (row.numbering.hasOptions()) {
                rowsWithOptions.add(row);
            } else {
                rowsByNumber
                        .computeIfAbsent(numbers.get(0), number -> new ArrayList<>(1))
                        .add(row);
            }
            // One number of each row is built now, so that a mistake shows at its line and not on the line.
            numbers.stream().limit(1).forEach(this::require);
            return numbers;
        });
    }

    private Part part(String number, PartRow row) {
        Family family = known("family", requireNonNullElse(row.family(), GENERIC), families);
        PartRow traits = row.over(family.defaults())
                .over(known("family", GENERIC, families).defaults());
        BigDecimal capacity = traits.capacityGb();
        if (capacity == null) {
            throw new BadInput("the part " + number + " needs a capacity-gb.");
        }
        return new Part(
                number,
                family.id(),
                requireNonNullElse(family.name(), family.id()),
                capacity,
                traits,
                known("layout", requireNonNull(traits.smartLayout()), layouts));
    }

    private static <T> T known(String kind, String id, Map<String, T> all) {
        return Optional.ofNullable(all.get(id))
                .or(() -> Optional.ofNullable(all.get(Names.normal(id))))
                .orElseThrow(() ->
                        new BadInput("there is no " + kind + " \"" + id + "\". " + Names.suggest(id, all.keySet())));
    }
}
