package io.flashline.core.units;

import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Comparison;
import io.flashline.core.access.Audit;
import io.flashline.core.setup.Management;
import io.flashline.core.setup.Sites;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Previews;
import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import io.flashline.learn.Approval;
import io.flashline.run.Run;
import io.flashline.ui.Cell;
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
        return comparison(run).map(comparison -> {
            String offer = "";
            String state;
            try {
                state = management
                        .whyNotHere()
                        .map(why -> "It is approved on this run's page at the hub.")
                        .orElse("");
                if (state.isEmpty()) {
                    Approval approval = new Approval(sites.catalog(), comparison);
                    boolean open = approval.file("").isPresent();
                    offer = open ? approval.change() : "";
                    state = open ? "" : "This is now " + approval.change() + ". Run the card again.";
                }
            } catch (BadInput | ServiceUnavailableException e) {
                state = String.valueOf(e.getMessage());
            }
            return new UnitPage.Change(
                    new Listing<Comparison.Line>()
                            .column("", Comparison.Line::what)
                            .column(
                                    comparison.nearest() == null
                                            ? "Expected"
                                            : "Expected: revision " + comparison.nearest(),
                                    line -> orNone(line.expected()))
                            .column(
                                    "Found",
                                    line -> Cell.of(orNone(line.found())).toned(line.differs() ? "error" : ""))
                            .grid(comparison.lines(), ""),
                    state,
                    offer);
        });
    }

    void approve(Run run, String typed, String by) throws IOException {
        String reason = typed.isBlank() ? "" : Audit.reason(typed);
        Comparison comparison =
                comparison(run).orElseThrow(() -> new BadInput("This run found no other part than it expected."));
        synchronized (Previews.ONE_AT_A_TIME) {
            Approval approval = new Approval(sites.catalog(), comparison);
            Optional<Upload> file = approval.file("Approved by " + by + ", from run " + run.id() + ". " + reason);
            if (file.isPresent()) {
                // The audit comes first, so that the line never takes a card that nobody is known to have approved.
                cabinet.file(Audit.of(
                        by,
                        "part approved",
                        (run.serial() + " as " + approval.change() + ". " + String.join(" ", comparison.differences())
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
