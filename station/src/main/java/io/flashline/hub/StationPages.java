package io.flashline.hub;

import static java.util.stream.Collectors.joining;

import io.flashline.core.access.Audit;
import io.flashline.core.access.JoinCodes;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.files.BadInput;
import io.flashline.plant.Poll;
import io.flashline.plant.lending.Lender;
import io.flashline.ui.Cell;
import io.flashline.ui.Listing;
import io.flashline.ui.PlantPage;
import io.flashline.ui.Reply;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestForm;

@HubOnly
@Path("/stations")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class StationPages {
    private final Frames frames;
    private final Glances glances;
    private final Loans loans;
    private final JoinCodes codes;
    private final WallClock wall;
    private final Clock clock;

    StationPages(Frames frames, Glances glances, Loans loans, JoinCodes codes, WallClock wall, Clock clock) {
        this.frames = frames;
        this.glances = glances;
        this.loans = loans;
        this.codes = codes;
        this.wall = wall;
        this.clock = clock;
    }

    @GET
    public TemplateInstance page(SecurityContext caller) {
        List<Glance> stations = glances.all();
        List<Lender.Account> accounts = loans.open();
        return new PlantPage(
                frames.at("/stations"),
                wall.time(clock.instant()),
                stations().grid(stations, "No station has joined or forwarded a run yet."),
                stations.stream()
                        .flatMap(each -> each.report().stream()
                                .flatMap(report -> report.notices().stream())
                                .map(notice -> each.name() + ": " + notice))
                        .toList(),
                new Listing<Lender.Account>()
                        .column("Station", Lender.Account::station)
                        .column("Holds", Loans::describe)
                        .column(
                                "State",
                                account -> loans.keeper(account)
                                        .map(Cell::of)
                                        .orElse(Cell.of("out of reach").toned("error")))
                        .grid(accounts, "No station holds a share."),
                accounts.stream()
                        .filter(account -> loans.keeper(account).isEmpty())
                        .map(account -> new PlantPage.Share(
                                account.ledger().toString(), account.station() + ": " + Loans.describe(account)))
                        .toList(),
                new Listing<Glance>()
                        .column("Station", Glance::name)
                        .column("Public keys", each -> String.join(" ", each.keys()))
                        .grid(stations, "None yet."),
                caller.isUserInRole(Rights.ADMIN));
    }

    @POST
    @Path("codes")
    @RolesAllowed(Rights.ADMIN)
    public TemplateInstance makeCode(@RestForm @DefaultValue("") String station) {

        return new Reply(
                true, "It works once, within 24 hours, and is not shown again: " + codes.make(station, frames.user()));
    }

    @POST
    @Path("write-off")
    public Response writeOff(@RestForm @DefaultValue("") String share, @RestForm @DefaultValue("") String reason) {
        BadInput.unless(share.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"), "share", "choose one.");
        loans.writeOff(UUID.fromString(share), Audit.reason(reason), frames.user());
        return Pages.goTo("/stations");
    }

    private Listing<Glance> stations() {
        return new Listing<Glance>()
                .column(
                        "Station",
                        each -> Cell.of(each.name())
                                .linked(Query.NONE.with("station", each.name()).at("/yield")))
                .column("Runs", Glance::runs)
                .column("Last run", each -> each.lastRun() == null ? "" : wall.time(each.lastRun()))
                .column(
                        "Last contact",
                        each -> each.silence()
                                .map(silence -> Cell.of(WallClock.span(silence) + " ago")
                                        .toned(each.inContact() ? "pass" : "fail"))
                                .orElse(Cell.of("not managed")))
                .column("Slots", each -> each.report().map(StationPages::slots).orElse(""))
                .column("Order", each -> each.report().map(Poll.Report::order).orElse(""))
                .column(
                        "Backlog",
                        each -> each.report()
                                .map(report -> Cell.of(report.backlog()).toned(report.backlog() > 100 ? "error" : ""))
                                .orElse(null))
                .column(
                        "Backup",
                        each -> each.report()
                                .map(report -> each.backupAge()
                                        .map(age -> Cell.of(WallClock.span(age) + " old")
                                                .toned(age.toHours() >= 24 ? "error" : ""))
                                        .orElse(Cell.of("none").toned("error")))
                                .orElse(null))
                .column(
                        "Clock",
                        each -> each.drift()
                                .map(drift -> drift.abs().toSeconds() < 2
                                        ? Cell.of("right")
                                        : Cell.of(WallClock.span(drift.abs())
                                                        + (drift.isNegative() ? " behind" : " ahead"))
                                                .toned("error"))
                                .orElse(null))
                .column("Version", Glance::version);
    }

    private static String slots(Poll.Report report) {
        return report.slots().entrySet().stream()
                .map(state -> state.getValue() + " " + state.getKey().replace('-', ' '))
                .collect(joining(", "));
    }
}
