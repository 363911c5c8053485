package io.flashline.learn;

import static java.util.Objects.requireNonNull;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Comparison;
import io.flashline.catalog.Part;
import io.flashline.catalog.Revision;
import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import io.flashline.run.Disagreement;
import io.flashline.run.Run;
import java.util.List;
import java.util.Optional;

/** Makes a card that was held one that its part takes. */
public final class Approval {
    private final CatalogText text;
    private final String change;

    /** Throws BadInput if the card cannot be approved. */
    public Approval(Catalog catalog, Comparison comparison) {
        BadInput.unless(comparison.obstacle() == null, "This card cannot be approved. " + comparison.obstacle());
        Revision found = comparison.found();
        Part part = catalog.require(found.part());
        List<Revision> known = catalog.revisions(found.part());
        BadInput.unless(
                known.isEmpty() || comparison.nearest() != null,
                "The part has been learned since this run. Run the card again.");
        text = new CatalogText(part.partNumber());
        text.widen(part, List.of(found));
        // A first revision would shut out every card that the part took until now.
        change = known.isEmpty()
                ? "a model or firmware of " + part.partNumber()
                : "revision " + text.add(found, known).name() + " of " + part.partNumber();
    }

    /** For a run that was held because its readings disagree. */
    public Approval(Catalog catalog, Run run) {
        String part = requireNonNull(run.partNumber());
        String firmware = requireNonNull(run.card()).firmware();
        List<Disagreement> found = requireNonNull(run.disagreements());
        text = new CatalogText(part);
        text.settle(
                firmware,
                found.stream()
                        .filter(each -> !catalog.hasQuirk(CatalogText.quirkId(part, firmware, each.reading())))
                        .toList(),
                "run " + run.id());
        change = "usual for " + part + " with firmware " + firmware;
    }

    /** Such as "revision B of ACME-8G". */
    public String change() {
        return change;
    }

    /** Empty if the catalog takes the card by now. */
    public Optional<Upload> file(String comment) {
        return text.isEmpty() ? Optional.empty() : Optional.of(text.file("approved", comment));
    }
}
