package io.flashline.hub;

import io.flashline.ui.Cell;
import io.flashline.ui.ListPage;
import io.flashline.ui.Listing;
import io.flashline.web.Frames;
import io.flashline.web.Pages;
import io.flashline.web.Query;
import io.flashline.web.Rights;
import io.flashline.web.WallClock;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;

@Path("/stations")
@RolesAllowed(Rights.SUPERVISOR)
public class StationPages {
    private final Frames frames;
    private final Plant plant;
    private final WallClock clock;

    StationPages(Frames frames, Plant plant, WallClock clock) {
        this.frames = frames;
        this.plant = plant;
        this.clock = clock;
    }

    @GET
    @Produces(Pages.HTML)
    public TemplateInstance page() {
        return new ListPage(
                frames.at("/stations"),
                "Stations",
                "A station is listed from its first run on, and its key from its first birth record.",
                List.of(),
                new Listing<Plant.Station>()
                        .column(
                                "Station",
                                station -> Cell.of(station.name())
                                        .linked(Query.NONE
                                                .with("station", station.name())
                                                .at("/yield")))
                        .column("Runs", Plant.Station::runs)
                        .column("Last run", station -> clock.time(station.lastRun()))
                        .column("Version", Plant.Station::version)
                        .column("Public keys", station -> String.join(" ", station.keys()))
                        .grid(
                                plant.stations(),
                                "No station has forwarded a run yet. Make a token with the scope forward for each station, and put it under hub: in its station.yaml."),
                List.of());
    }
}
