package io.flashline.mes;

import static java.util.Objects.requireNonNull;

import io.flashline.access.Audit;
import io.flashline.store.Cabinet;
import io.flashline.store.RunRow;
import io.flashline.store.Runs;
import io.flashline.ui.Cell;
import io.flashline.ui.Listing;
import io.flashline.ui.OutboxPage;
import io.flashline.ui.Reply;
import io.flashline.web.Frames;
import io.flashline.web.Pages;
import io.flashline.web.Rights;
import io.flashline.web.WallClock;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

@Path("/outbox")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class OutboxPages {
    private final Frames frames;
    private final Outbox outbox;
    private final Courier courier;
    private final Runs runs;
    private final Cabinet cabinet;
    private final WallClock clock;

    OutboxPages(Frames frames, Outbox outbox, Courier courier, Runs runs, Cabinet cabinet, WallClock clock) {
        this.frames = frames;
        this.outbox = outbox;
        this.courier = courier;
        this.runs = runs;
        this.cabinet = cabinet;
        this.clock = clock;
    }

    @GET
    public TemplateInstance page() {
        List<Letter> letters = outbox.waiting(Pages.ROWS);
        Map<Long, RunRow> rows = runs
                .at(letters.stream().map(letter -> letter.seq).distinct().toList())
                .stream()
                .collect(Collectors.toMap(row -> row.seq, row -> row));
        Function<Letter, RunRow> run = letter -> requireNonNull(rows.get(letter.seq));
        return new OutboxPage(
                frames.at("/outbox"),
                outbox.backlog(),
                new Listing<Letter>()
                        .column("To", letter -> letter.destination)
                        .column(
                                "Run",
                                letter -> Cell.of(clock.time(run.apply(letter).finishedAt))
                                        .linked("/runs/" + run.apply(letter).id))
                        .column("Serial", letter -> run.apply(letter).serial)
                        .column("Attempts", letter -> letter.attempts)
                        .column("Next attempt", letter -> letter.dueAt == 0 ? "in its turn" : clock.time(letter.dueAt))
                        .column("Reason", letter -> letter.reason)
                        .grid(letters, "Nothing is waiting."));
    }

    @POST
    @Path("resend")
    public Response resendAll() {
        cabinet.file(Audit.of(frames.user(), "resend", "the backlog"));
        courier.hurry();
        return Pages.goTo("/outbox");
    }

    @POST
    @Path("runs/{id}")
    public TemplateInstance resend(UUID id) {
        outbox.postAgain(runs.require(id).seq);
        cabinet.file(Audit.of(frames.user(), "resend", "run " + id));
        return new Reply(true, "The run is in the outbox.");
    }
}
