package io.flashline.core.pools;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.access.Audit;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Body;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Previews;
import io.flashline.core.web.Rights;
import io.flashline.files.BadInput;
import io.flashline.files.Choices;
import io.flashline.files.Names;
import io.flashline.files.OpenTable;
import io.flashline.files.Upload;
import io.flashline.pool.Pool;
import io.flashline.pool.PoolTable;
import io.flashline.pool.Pools;
import io.flashline.refusal.NotFound;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/pools")
@Tag(name = "Pools")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Rights.READ)
@SharedPools
public class PoolApi {
    private static final String NONE = "none";

    private final Pools pools;
    private final Cabinet cabinet;
    private final Frames frames;

    /** {@code sample} has the first rows, without their secret columns. {@code pool} is null after a preview. */
    public record PoolUpload(
            int rows,
            List<Pool.Column> columns,
            List<String> notes,
            List<Map<String, String>> sample,
            @Nullable Pool pool) {}

    @Schema(examples = "{\"first\": 10, \"last\": 12}")
    public record Withdrawal(int first, int last) {}

    /** {@code first} is the first row that is known to be in no unit. */
    @Schema(examples = "{\"first\": 250}")
    public record Resumption(int first) {}

    PoolApi(Setup setup, Cabinet cabinet, Frames frames) {
        this.pools = new Pools(setup.data());
        this.cabinet = cabinet;
        this.frames = frames;
    }

    @GET
    @Operation(summary = "Every pool, with how many rows it has left")
    public List<Pool> listPools() {
        return pools.all();
    }

    @GET
    @Path("{name}")
    @Operation(summary = "One pool")
    public Pool get(@RestPath @Schema(examples = "\"macs\"") String name) {
        return require(name);
    }

    @GET
    @Path("{name}/units")
    @Operation(summary = "Which unit has which row, without the secret columns")
    public List<Pool.Given> listPoolUnits(
            @RestPath @Schema(examples = "\"macs\"") String name, @RestQuery @Nullable String serial) {
        return pools.given(require(name).name()).stream()
                .filter(given -> serial == null
                        || serial.isEmpty()
                        || given.unit().serial().equals(serial))
                .toList();
    }

    @POST
    @Path("{name}/rows")
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @RolesAllowed(Rights.RECIPES)
    @Operation(summary = "Add the rows of a CSV or xlsx file, all or none. The first upload makes the pool")
    public PoolUpload addPoolRows(
            @RestPath @Schema(examples = "\"macs\"") String name,
            @RestQuery
                    @Schema(description = "The secret columns, with commas between them, or none. A new pool needs it")
                    @Nullable
                    String secret,
            @RestQuery @Schema(description = "The columns whose values units may share") @Nullable String mayRepeat,
            @RestQuery @Nullable String encoding,
            @RestQuery @Nullable String sheet,
            @RestQuery @Schema(description = "If true, nothing is saved") @Nullable String preview,
            @RestQuery @Schema(description = "keep or leave-out, for rows that are unlike the others") @Nullable
                    String unlikeRows,
            UriInfo address,
            @Nullable InputStream body)
            throws IOException {
        // Only the first of a repeated parameter is read, which would leave the second secret column open.
        address.getQueryParameters()
                .forEach((key, values) ->
                        BadInput.unless(values.size() == 1, key, "is given twice. Put commas between columns."));
        BadInput.unless(preview == null || preview.matches("true|false"), "preview", "must be true or false.");
        boolean saves = !"true".equals(preview);
        boolean marked = !names(secret).isEmpty();
        synchronized (Previews.ONE_AT_A_TIME) {
            byte[] bytes = body == null ? new byte[0] : body.readNBytes(Upload.MOST_BYTES + 1);
            PoolTable table = new PoolTable(
                    pools,
                    name,
                    new OpenTable(
                            new Upload("the upload", bytes, pools.folder()),
                            Choices.parse(List.of(), encoding, sheet, null, null)),
                    new PoolTable.Marks(
                            !marked ? null : NONE.equals(secret) ? List.of() : names(secret),
                            names(mayRepeat),
                            unlikeRows == null || unlikeRows.isEmpty()
                                    ? null
                                    : BadInput.in(
                                            "unlikeRows", () -> Names.parse(PoolTable.Unlike.class, unlikeRows))));
            BadInput.unless(
                    marked || table.isSettled() || !saves,
                    "secret",
                    "is needed for a new pool. Name its secret columns, or say none.");
            if (!saves) {
                table.check();
            }
            return new PoolUpload(
                    table.size(),
                    table.columns(),
                    table.notes(),
                    table.sample(PoolPreview.SAMPLE_ROWS),
                    saves ? add(table) : null);
        }
    }

    @POST
    @Path("{name}/withdraw")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Rights.RECIPES)
    @Operation(summary = "Take rows out of use for good. A unit that has one gets another at its next run")
    public Pool withdrawPoolRows(@RestPath @Schema(examples = "\"macs\"") String name, @Nullable Withdrawal body) {
        Withdrawal rows = Body.required(body);
        return audited(
                pools.withdraw(require(name).name(), rows.first, rows.last),
                "rows " + rows.first + " to " + rows.last + " withdrawn");
    }

    @POST
    @Path("{name}/resume")
    @Consumes(MediaType.APPLICATION_JSON)
    @RolesAllowed(Rights.RECIPES)
    @Operation(summary = "Let a stopped pool go on, from a row that is in no unit")
    public Pool resumePool(@RestPath @Schema(examples = "\"macs\"") String name, @Nullable Resumption body) {
        int first = Body.required(body).first;
        return audited(pools.resume(require(name).name(), first), "resumed from row " + first);
    }

    // Quarkus checks the class's roles for this call too.
    @RolesAllowed(Rights.RECIPES)
    Pool add(PoolTable table) {
        return audited(table.add(), table.size() + " rows added");
    }

    private Pool audited(Pool pool, String what) {
        cabinet.file(Audit.of(frames.user(), "pool", pool.name() + ": " + what));
        return pool;
    }

    private static List<String> names(@Nullable String list) {
        return Stream.of(requireNonNullElse(list, "").split(","))
                .filter(name -> !name.isBlank())
                .toList();
    }

    private Pool require(String name) {
        return pools.find(name).orElseThrow(NotFound.of("pool " + name));
    }
}
