package io.flashline.core.label;

import io.flashline.core.setup.Setup;
import io.flashline.core.store.Runs;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.run.Run;
import io.flashline.ui.Cell;
import io.flashline.ui.Grid;
import io.flashline.ui.Link;
import io.flashline.ui.ListPage;
import io.flashline.ui.Reply;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

@Path("/labels/{id}")
@Produces(Pages.HTML)
@RolesAllowed(Rights.OPERATOR)
public class LabelPages {
    private final Frames frames;
    private final Runs runs;
    private final Printer printer;
    private final ZoneId zone;

    LabelPages(Frames frames, Runs runs, Printer printer, Setup setup) {
        this.frames = frames;
        this.runs = runs;
        this.printer = printer;
        this.zone = setup.settings().zone();
    }

    @GET
    public TemplateInstance preview(UUID id) {
        Run run = labelled(id);
        if (printer.siteLabel().isPresent()) {
            List<List<Cell>> rows = new ArrayList<>();
            SiteLabel.values(run, zone).forEach((name, value) -> rows.add(List.of(Cell.of(name), Cell.of(value))));
            rows.add(List.of(Cell.of(""), Cell.button("Reprint", "/labels/" + id + "/print")));
            return new ListPage(
                    frames.at("/runs"),
                    "Label of " + run.serial(),
                    "The site's own template is filled with these values. Only the printer can draw it.",
                    List.of(new Link("The unit", "/runs/" + id), new Link("ZPL", "/labels/" + id + "/zpl")),
                    new Grid(List.of("Placeholder", "Value"), rows, ""),
                    List.of());
        }
        return Label.of(run, zone).preview(frames.at("/runs"), run);
    }

    @GET
    @Path("zpl")
    public Response zpl(UUID id) {
        Run run = labelled(id);
        return Pages.download(printer.zpl(run), MediaType.TEXT_PLAIN, run.serial() + ".zpl");
    }

    @POST
    @Path("print")
    public TemplateInstance print(UUID id) {
        return new Reply(true, printer.reprint(labelled(id), frames.user()).english());
    }

    private Run labelled(UUID id) {
        Run run = runs.read(runs.require(id));
        printer.requireCurrent(run);
        return run;
    }
}
