package io.flashline.server;

import io.flashline.core.access.JoinCodes;
import io.flashline.core.web.Body;
import io.flashline.core.web.Rights;
import io.flashline.plant.Hub;
import io.flashline.plant.Joining;
import io.flashline.plant.OrderAnswer;
import io.flashline.plant.OrderQuestion;
import io.flashline.plant.PlantUnits;
import io.flashline.plant.Poll;
import io.flashline.plant.PoolRows;
import io.flashline.plant.lending.Exchange;
import io.flashline.pool.Block;
import io.flashline.run.Run;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.inject.Instance;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;

/** What managed stations ask of their hub. Bodies are read leniently, since a station may be newer than its hub. */
@Path("/api/v1")
@Tag(name = "Hub")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.FOLLOW)
public class HubApi {
    private final Instance<Hub> hub;

    HubApi(Instance<Hub> hub) {
        this.hub = hub;
    }

    @POST
    @Path("hub/join")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(JoinCodes.RIGHT)
    @Operation(
            summary = "Binds a station's name, token and key",
            description = "The bearer token is a one-time code from the Stations page.")
    @APIResponse(responseCode = "409", description = "The code is for another station")
    public void join(@Schema(implementation = Joining.class) String body) {
        hub().join(Body.lenient(body, Joining.class));
    }

    @POST
    @Path("hub/poll")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Takes a station's report, and gives what has changed at the hub")
    @APIResponse(responseCode = "409", description = "The hub does not mix simulated stations with real ones")
    public Poll.News poll(@Schema(implementation = Poll.Request.class) String body) {
        return hub().poll(Body.lenient(body, Poll.Request.class));
    }

    @POST
    @Path("hub/shares")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Lends units, serials and pool rows to a station, and takes them back")
    public Exchange.Reply exchangeShares(@Schema(implementation = Exchange.Request.class) String body) {
        return hub().shares(Body.lenient(body, Exchange.Request.class));
    }

    @POST
    @Path("hub/rows")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "The values of pool rows that were lent to the station, secret ones too")
    public Block readLentRows(@Schema(implementation = PoolRows.Question.class) String body) {
        return hub().rows(Body.lenient(body, PoolRows.Question.class));
    }

    @POST
    @Path("hub/unit")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "What the plant and its MES know of a unit")
    public PlantUnits.Answer checkUnit(@Schema(implementation = PlantUnits.Question.class) String body) {
        return hub().unit(Body.lenient(body, PlantUnits.Question.class));
    }

    @POST
    @Path("hub/order")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Whether the hub or its MES has an order")
    @APIResponse(responseCode = "409", description = "The MES has withdrawn it")
    public OrderAnswer lookUpOrder(@Schema(implementation = OrderQuestion.class) String body) {
        return hub().order(Body.lenient(body, OrderQuestion.class));
    }

    @POST
    @Path("hub/chunk")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "One MiB of a shared file")
    @APIResponse(responseCode = "404", description = "No shared file has this content")
    public Poll.Chunk readChunk(@Schema(implementation = Poll.ChunkQuestion.class) String body) {
        return hub().chunk(Body.lenient(body, Poll.ChunkQuestion.class));
    }

    @POST
    @Path("hub/filings")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Takes a station's audit lines and releases")
    public Poll.Receipt receiveFilings(@Schema(implementation = Poll.Filings.class) String body) {
        return hub().filings(Body.lenient(body, Poll.Filings.class));
    }

    @POST
    @Path("runs")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Rights.FORWARD)
    @Operation(summary = "Takes a run from a station")
    @APIResponse(responseCode = "200", description = "The hub has it already")
    @APIResponse(responseCode = "201", description = "It is new")
    @APIResponse(responseCode = "405", description = "This is a station")
    @APIResponse(responseCode = "409", description = "The hub does not mix simulated runs with real ones")
    public RestResponse<Void> receiveRun(@Schema(implementation = Run.class) String document) {
        boolean isNew = hub("This is a station. Only a hub takes runs.")
                .run(Body.lenient(document, Run.class), document.replaceFirst("^\uFEFF", ""));
        return RestResponse.status(isNew ? 201 : 200);
    }

    @GET
    @Path("stations")
    @RolesAllowed(Rights.READ)
    @Operation(summary = "The stations that have forwarded runs to this hub, with their public keys")
    public List<Hub.KnownStation> listStations() {
        return hub.stream().flatMap(one -> one.stations().stream()).toList();
    }

    private Hub hub() {
        return hub("This is a station, not a hub.");
    }

    private Hub hub(String otherwise) {
        return hub.stream().findFirst().orElseThrow(() -> new ClientErrorException(otherwise, 405));
    }
}
