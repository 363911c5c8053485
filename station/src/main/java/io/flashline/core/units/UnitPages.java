package io.flashline.core.units;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.access.Audit;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.History;
import io.flashline.core.store.RunRow;
import io.flashline.core.store.Runs;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.core.web.WallClock;
import io.flashline.files.BadInput;
import io.flashline.health.Health;
import io.flashline.refusal.NotFound;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.flashline.run.Serials;
import io.flashline.run.Tried;
import io.flashline.run.trace.internal.Trace;
import io.flashline.run.trace.internal.Traces;
import io.flashline.ui.Cell;
import io.flashline.ui.Link;
import io.flashline.ui.Listing;
import io.flashline.ui.RecipePage;
import io.flashline.ui.UnitPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestForm;

@Path("/")
@Produces(Pages.HTML)
@RolesAllowed(Rights.OPERATOR)
public class UnitPages {
    private final Frames frames;
    private final Runs runs;
    private final Twins twins;
    private final Releases releases;
    private final Approvals approvals;
    private final RunList runList;
    private final WallClock clock;
    private final Traces traces;

    UnitPages(
            Frames frames,
            Runs runs,
            Twins twins,
            Releases releases,
            Approvals approvals,
            RunList runList,
            WallClock clock,
            Setup setup) {
        this.traces = new Traces(setup.data());
        this.frames = frames;
        this.runs = runs;
        this.twins = twins;
        this.releases = releases;
        this.approvals = approvals;
        this.runList = runList;
        this.clock = clock;
    }

    @GET
    @Path("units/{serial}")
    public TemplateInstance unit(String serial) {
        History history = runs.of(serial);
        return page(history.verdict().or(history::latest).orElseThrow(NotFound.of("unit " + serial)));
    }

    @GET
    @Path("runs/{id}")
    public TemplateInstance run(UUID id) {
        return page(runs.require(id));
    }

    @GET
    @Path("runs/{id}/recipe")
    public TemplateInstance recipe(UUID id) {
        Run run = runs.read(runs.require(id));
        return RecipePage.of(
                frames.at("/runs"),
                run.recipe().name(),
                "As it was for " + run.serial() + " at " + clock.time(run.finishedAt()) + ".",
                run.recipe().hash(),
                run.recipe().text());
    }

    @GET
    @Path("runs/{id}/certificate")
    @Produces("application/pdf")
    public Response certificate(UUID id) throws IOException {
        RunRow row = runs.require(id);
        Run run = runs.read(row);
        BadInput.unless(
                isCertified(run, history(row)), "Only a unit's latest pass, or a proven erase, has a certificate.");
        return Certificate.of(run);
    }

    @GET
    @Path("runs/{id}/trace")
    public Response trace(UUID id) {
        return Pages.download(
                traces.of(id).orElseThrow(NotFound.of("trace of run " + id)).toFile(),
                "text/plain;charset=UTF-8",
                id + ".trace");
    }

    @POST
    @Path("runs/{id}/release")
    @RolesAllowed(Rights.SUPERVISOR)
    public Response release(UUID id, @RestForm @DefaultValue("") String reason) {
        releases.release(runs.require(id).serial, Audit.reason(reason), frames.user());
        return Pages.goTo("/runs/" + id);
    }

    @POST
    @Path("runs/{id}/approve")
    @RolesAllowed(Rights.SUPERVISOR)
    public Response approve(UUID id, @RestForm @DefaultValue("") String reason) throws IOException {
        approvals.approve(runs.read(runs.require(id)), reason, frames.user());
        return Pages.goTo("/runs/" + id);
    }

    private UnitPage page(RunRow row) {
        Run run = runs.read(row);
        History history = history(row);
        Health atBirth = new History(history.runs().stream()
                        .takeWhile(earlier -> earlier.seq != row.seq)
                        .toList())
                .last(RunRow::provisioned)
                .map(runs::read)
                .map(Run::baseline)
                .orElse(null);
        List<Link> links = new ArrayList<>(List.of(
                new Link("Recipe " + run.recipe().name(), "/runs/" + row.id + "/recipe"),
                new Link("JSON", "/api/v1/runs/" + row.id)));
        if (isCertified(run, history)) {
            links.add(0, new Link("Certificate", "/runs/" + row.id + "/certificate"));
            if (row.provisioned()) {
                links.add(1, new Link("Label", "/labels/" + row.id));
            }
        }
        traces.of(row.id).ifPresent(trace -> links.add(new Link("Trace", "/runs/" + row.id + "/trace")));
        List<String> warnings = new ArrayList<>(run.marks());
        if (row.provisioned() && !history.isCurrentPass(row.id)) {
            warnings.add("A later run has taken the place of this pass.");
        }
        twins.evidence(row.serial).ifPresent(evidence -> warnings.add("This serial is on two cards. " + evidence));
        releases.latest(row.serial)
                .ifPresent(release -> warnings.add("A retest was allowed by " + release.by() + " at "
                        + clock.time(release.at()) + ": " + release.reason()));
        RunSheet sheet = new RunSheet(run);
        return new UnitPage(
                frames.at("/runs"),
                run.serial(),
                row.id.toString(),
                OutcomeTag.of(run.outcome(), run.kind()),
                sheet.verdict(),
                warnings,
                approvals.of(run).orElse(null),
                KeyReadings.of(run),
                RunPlots.of(run),
                links,
                runList.columns().grid(history.runs(), ""),
                Particulars.of(run, clock::time),
                sheet.steps(),
                sheet.readings(atBirth),
                sheet.spares(),
                sheet.wear(),
                sheet.attributes(),
                sheet.logs(),
                new Listing<Tried>()
                        .column("Tried", Tried::what)
                        .column(
                                "Result",
                                each -> each.works()
                                        ? Cell.of("works").toned("pass")
                                        : Cell.of("fails").toned("fail"))
                        .column("Time", each -> String.format(Locale.ROOT, "%.1f s", each.millis() / 1e3))
                        .column("Detail", Tried::detail)
                        .grid(requireNonNullElse(run.tried(), List.of()), ""),
                new Listing<Trace.Entry>()
                        .column("Command", Trace.Entry::command)
                        .column("Answer", Trace.Entry::answer)
                        .column("Time", Trace.Entry::time)
                        .grid(traces.of(row.id).map(UnitPages::lastCommands).orElse(List.of()), ""));
    }

    private static List<Trace.Entry> lastCommands(java.nio.file.Path trace) {
        try {
            return Trace.read(trace).last(25);
        } catch (IOException | RuntimeException e) {
            return List.of(new Trace.Entry("The trace cannot be read.", String.valueOf(e.getMessage()), ""));
        }
    }

    private static boolean isCertified(Run run, History history) {
        return run.outcome() == Outcome.PASS
                && (run.kind() == Run.Kind.TOOL ? run.erase() != null : history.isCurrentPass(run.id()));
    }

    private History history(RunRow row) {
        return Serials.isUsable(row.serial) ? runs.of(row.serial) : new History(List.of(row));
    }
}
