package io.flashline.core.mes;

import static java.util.Objects.requireNonNull;

import io.flashline.core.access.Audit;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.RunRow;
import io.flashline.core.store.Runs;
import io.flashline.core.web.Forms;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.ui.Cell;
import io.flashline.ui.Listing;
import io.flashline.ui.OutboxPage;
import io.flashline.ui.Reply;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/outbox")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class OutboxPages {
    private final Frames frames;
    private final Outbox outbox;
    private final OutboxSender sender;
    private final Runs runs;
    private final Cabinet cabinet;
    private final WallClock clock;
    private final Setup setup;

    private record Refill(Destination to, LocalDate from) {}

    OutboxPages(
            Frames frames,
            Outbox outbox,
            OutboxSender sender,
            Runs runs,
            Cabinet cabinet,
            WallClock clock,
            Setup setup) {
        this.frames = frames;
        this.outbox = outbox;
        this.sender = sender;
        this.runs = runs;
        this.cabinet = cabinet;
        this.clock = clock;
        this.setup = setup;
    }

    @GET
    public TemplateInstance page() {
        List<Letter> waiting = outbox.waiting(Pages.ROWS);
        List<Letter> aside = outbox.setAside(Pages.ROWS);
        Map<Long, RunRow> rows = runs
                .at(Stream.concat(waiting.stream(), aside.stream())
                        .map(letter -> letter.seq)
                        .distinct()
                        .toList())
                .stream()
                .collect(Collectors.toMap(row -> row.seq, row -> row));
        Function<Letter, RunRow> run = letter -> requireNonNull(rows.get(letter.seq));
        return new OutboxPage(
                frames.at("/outbox"),
                outbox.backlog(),
                listing(run)
                        .column("Attempts", letter -> letter.attempts)
                        .column(
                                "Next attempt",
                                letter -> letter.dueAt <= Letter.REFILLED ? "in its turn" : clock.time(letter.dueAt))
                        .column("Reason", letter -> letter.reason)
                        .grid(waiting, "Nothing is waiting."),
                waiting.stream()
                        .filter(letter -> letter.attempts > 0)
                        .map(letter -> new OutboxPage.Failed(
                                letter.id,
                                run.apply(letter).serial + " of " + clock.time(run.apply(letter).finishedAt)
                                        + ", to the " + letter.destination))
                        .toList(),
                listing(run)
                        .column("Last answer", letter -> letter.reason)
                        .column("Set aside because", letter -> letter.setAside)
                        .column(
                                "",
                                letter -> Cell.button(
                                        "Put back",
                                        Query.NONE.with("letter", letter.id).at("/outbox/put-back")))
                        .grid(aside, ""),
                outbox.destinations().stream().map(Names::of).toList());
    }

    @POST
    @Path("refill")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public TemplateInstance refill(MultivaluedMap<String, String> form) {
        Refill asked = Forms.bind(form, Refill.class);
        BadInput.unless(
                asked.from.getYear() >= 1970 && asked.from.getYear() < 2200, "from", "is not a plausible date.");
        long posted = outbox.refill(
                asked.to, asked.from.atStartOfDay(setup.settings().zone()).toInstant());
        cabinet.file(Audit.of(frames.user(), "resend", posted + " runs since " + asked.from + ", to the " + asked.to));
        return new Reply(true, posted + " runs are in the outbox again.");
    }

    @POST
    @Path("set-aside")
    public Response setAside(@RestForm @DefaultValue("") String letter, @RestForm @DefaultValue("") String reason) {
        return shelve(letter, Audit.reason(reason));
    }

    @POST
    @Path("put-back")
    public Response putBack(@RestQuery @DefaultValue("") String letter) {
        return shelve(letter, null);
    }

    @POST
    @Path("resend")
    public Response resendAll() {
        cabinet.file(Audit.of(frames.user(), "resend", "the backlog"));
        sender.hurry();
        return Pages.goTo("/outbox");
    }

    @POST
    @Path("runs/{id}")
    public TemplateInstance resend(UUID id) {
        outbox.postAgain(runs.require(id).seq);
        cabinet.file(Audit.of(frames.user(), "resend", "run " + id));
        return new Reply(true, "The run is in the outbox.");
    }

    private Response shelve(String letter, @Nullable String reason) {
        BadInput.unless(letter.matches("(MES|HUB)/\\d{1,18}"), "letter", "choose a run.");
        Destination to = Destination.valueOf(letter.substring(0, 3));
        long seq = Long.parseLong(letter.substring(4));
        outbox.setAside(to, seq, reason);
        cabinet.file(Audit.of(
                frames.user(),
                reason == null ? "resend" : "set aside",
                "run " + runs.at(List.of(seq)).get(0).id + ", to the " + to + (reason == null ? "" : ": " + reason)));
        return Pages.goTo("/outbox");
    }

    private Listing<Letter> listing(Function<Letter, RunRow> run) {
        return new Listing<Letter>()
                .column("To", letter -> letter.destination)
                .column(
                        "Run",
                        letter -> Cell.of(clock.time(run.apply(letter).finishedAt))
                                .linked("/runs/" + run.apply(letter).id))
                .column("Serial", letter -> run.apply(letter).serial);
    }
}
