package io.flashline.core.units;

import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Comparison;
import io.flashline.core.access.Audit;
import io.flashline.core.setup.Management;
import io.flashline.core.setup.Sites;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Previews;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.learn.Approval;
import io.flashline.run.Disagreement;
import io.flashline.run.Run;
import io.flashline.ui.Cell;
import io.flashline.ui.Grid;
import io.flashline.ui.Listing;
import io.flashline.ui.UnitPage;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ServiceUnavailableException;
import java.io.IOException;
import java.util.Optional;

/** A card that was not its part: expected beside found, and a supervisor's leave to take such cards from now on. */
@Singleton
record Approvals(Management management, Sites sites, Cabinet cabinet) {

    Optional<UnitPage.Change> of(Run run) {
        return differences(run).map(grid -> {
            String offer = "";
            String state;
            try {
                state = management
                        .whyNotHere()
                        .map(why -> "It is approved on this run's page at the hub.")
                        .orElse("");
                if (state.isEmpty()) {
                    Approval approval = approval(run);
                    boolean open = approval.file("").isPresent();
                    offer = open ? approval.change() : "";
                    state = open ? "" : "This is now " + approval.change() + ". Run the card again.";
                }
            } catch (BadInput | ServiceUnavailableException e) {
                state = String.valueOf(e.getMessage());
            }
            return new UnitPage.Change(grid, state, offer);
        });
    }

    private static Optional<Grid> differences(Run run) {
        return comparison(run)
                .map(comparison -> new Listing<Comparison.Line>()
                        .column("", Comparison.Line::what)
                        .column(
                                comparison.nearest() == null
                                        ? "Expected"
                                        : "Expected: revision " + comparison.nearest(),
                                line -> orNone(line.expected()))
                        .column("Found", line -> Cell.of(orNone(line.found())).toned(line.differs() ? "error" : ""))
                        .grid(comparison.lines(), ""))
                .or(() -> Optional.ofNullable(run.disagreements())
                        .map(found -> new Listing<Disagreement>()
                                .column("Found", Disagreement::description)
                                .column("Source that would count", each -> Names.of(each.meets()))
                                .grid(found, "")));
    }

    private Approval approval(Run run) {
        return comparison(run)
                .map(comparison -> new Approval(sites.catalog(), comparison))
                .orElseGet(() -> new Approval(sites.catalog(), run));
    }

    void approve(Run run, String typed, String by) throws IOException {
        String reason = typed.isBlank() ? "" : Audit.reason(typed);
        BadInput.unless(differences(run).isPresent(), "This run found no other part than it expected.");
        synchronized (Previews.ONE_AT_A_TIME) {
            Approval approval = approval(run);
            Optional<Upload> file = approval.file("Approved by " + by + ", from run " + run.id() + ". " + reason);
            if (file.isPresent()) {
                // The audit comes first, so that the line never takes a card that nobody is known to have approved.
                cabinet.file(Audit.of(
                        by,
                        "part approved",
                        (run.serial() + " as " + approval.change() + ". "
                                        + comparison(run)
                                                .map(found -> String.join(" ", found.differences()))
                                                .orElse(run.message())
                                        + " " + reason)
                                .strip()));
                new CatalogFolder(sites.site().data().catalog()).add(file.get());
            }
        }
    }

    private static Optional<Comparison> comparison(Run run) {
        return Optional.ofNullable(run.card()).map(Run.Card::comparison);
    }

    private static String orNone(String text) {
        return text.isEmpty() ? "none" : text;
    }
}
