package io.flashline.hub;

import io.flashline.access.Audit;
import io.flashline.access.JoinCodes;
import io.flashline.access.Tokens;
import io.flashline.lending.Exchange;
import io.flashline.managed.PlantUnits;
import io.flashline.managed.PoolRows;
import io.flashline.mes.HubClient;
import io.flashline.mes.Mes;
import io.flashline.pool.Block;
import io.flashline.setup.Setup;
import io.flashline.store.Cabinet;
import io.flashline.store.Filing;
import io.flashline.sync.Poll;
import io.flashline.units.Releases;
import io.flashline.web.Body;
import io.flashline.web.Rights;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** What managed stations ask of their hub. Bodies are read leniently, since a station may be newer than its hub. */
@Path("/api/v1/hub")
@Tag(name = "Hub")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.FOLLOW)
public class HubApi {
    private final Setup setup;
    private final SecurityIdentity caller;
    private final Members members;
    private final Polls polls;
    private final Loans loans;
    private final UnitChecks units;
    private final FileStore files;
    private final Mes mes;
    private final Releases releases;
    private final Cabinet cabinet;

    HubApi(
            Setup setup,
            SecurityIdentity caller,
            Members members,
            Polls polls,
            Loans loans,
            UnitChecks units,
            FileStore files,
            Mes mes,
            Releases releases,
            Cabinet cabinet) {
        this.setup = setup;
        this.caller = caller;
        this.members = members;
        this.polls = polls;
        this.loans = loans;
        this.units = units;
        this.files = files;
        this.mes = mes;
        this.releases = releases;
        this.cabinet = cabinet;
    }

    @POST
    @Path("join")
    @RolesAllowed(JoinCodes.RIGHT)
    @Operation(
            summary = "Binds a station's name, token and key",
            description = "The bearer token is a one-time code from the Stations page.")
    @APIResponse(responseCode = "409", description = "The code is for another station")
    public void join(@Schema(implementation = HubClient.Joining.class) String body) {
        members.join(caller, read(body, HubClient.Joining.class));
    }

    @POST
    @Path("poll")
    @Operation(summary = "Takes a station's report, and gives what has changed at the hub")
    @APIResponse(responseCode = "409", description = "The hub does not mix simulated stations with real ones")
    public Poll.News poll(@Schema(implementation = Poll.Request.class) String body) {
        return polls.answer(caller, read(body, Poll.Request.class));
    }

    @POST
    @Path("shares")
    @Operation(summary = "Lends units, serials and pool rows to a station, and takes them back")
    public Exchange.Reply exchangeShares(@Schema(implementation = Exchange.Request.class) String body) {
        return loans.answer(station(), read(body, Exchange.Request.class));
    }

    @POST
    @Path("rows")
    @Operation(summary = "The values of pool rows that were lent to the station, secret ones too")
    public Block readLentRows(@Schema(implementation = PoolRows.Question.class) String body) {
        return loans.rows(station(), read(body, PoolRows.Question.class));
    }

    @POST
    @Path("unit")
    @Operation(summary = "What the plant and its MES know of a unit")
    public PlantUnits.Answer checkUnit(@Schema(implementation = PlantUnits.Question.class) String body) {
        return units.answer(station(), read(body, PlantUnits.Question.class));
    }

    @POST
    @Path("order")
    @Operation(summary = "Whether the hub or its MES has an order")
    @APIResponse(responseCode = "409", description = "The MES has withdrawn it")
    public HubClient.OrderAnswer lookUpOrder(@Schema(implementation = HubClient.OrderQuestion.class) String body) {
        return new HubClient.OrderAnswer(
                mes.orderNow(read(body, HubClient.OrderQuestion.class).order()).isPresent());
    }

    @POST
    @Path("chunk")
    @Operation(summary = "One MiB of a shared file")
    @APIResponse(responseCode = "404", description = "No shared file has this content")
    public Poll.Chunk readChunk(@Schema(implementation = Poll.ChunkQuestion.class) String body) {
        Poll.ChunkQuestion question = read(body, Poll.ChunkQuestion.class);
        return new Poll.Chunk(files.chunk(question.sha256(), question.number()));
    }

    @POST
    @Path("filings")
    @Operation(summary = "Takes a station's audit lines and releases")
    public Poll.Receipt receiveFilings(@Schema(implementation = Poll.Filings.class) String body) {
        List<Filing> filings = read(body, Poll.Filings.class).filings();
        Audit.receive(station(), filings, cabinet);
        releases.adopt(filings.stream()
                .filter(filing -> filing.kind().equals(releases.kind()))
                .toList());
        return new Poll.Receipt(filings.size());
    }

    private <T> T read(String body, Class<T> type) {
        if (!setup.isHub()) {
            throw new ClientErrorException("This is a station, not a hub.", 405);
        }
        return Body.lenient(body, type);
    }

    private String station() {
        return Tokens.station(caller)
                .orElseThrow(() -> new ClientErrorException("This token belongs to no station yet.", 403));
    }
}
