package io.flashline.hub;

import io.flashline.birth.StationKeys;
import io.flashline.web.Rights;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/api/v1/stations")
@Tag(name = "Hub")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.READ)
public class StationApi {
    private final Plant plant;

    /** {@code publicKeys} are PEM, ready for a station's keys/trusted. */
    public record KnownStation(String name, Instant lastRun, long runs, String version, List<String> publicKeys) {}

    StationApi(Plant plant) {
        this.plant = plant;
    }

    @GET
    @Operation(summary = "The stations that have forwarded runs to this hub, with their public keys")
    public List<KnownStation> listStations() {
        return plant.stations().stream()
                .map(each -> new KnownStation(
                        each.name(),
                        each.lastRun(),
                        each.runs(),
                        each.version(),
                        each.keys().stream().map(StationKeys::pem).toList()))
                .toList();
    }
}
