package io.flashline.core.pools;

import static java.util.stream.Collectors.joining;

import io.flashline.core.setup.Setup;
import io.flashline.core.web.Csv;
import io.flashline.core.web.Forms;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Previews;
import io.flashline.core.web.Query;
import io.flashline.core.web.Rights;
import io.flashline.core.web.TableForm;
import io.flashline.core.web.WallClock;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.files.OpenTable;
import io.flashline.pool.Pool;
import io.flashline.pool.Pools;
import io.flashline.ui.Cell;
import io.flashline.ui.Field;
import io.flashline.ui.Listing;
import io.flashline.ui.PoolPage;
import io.flashline.ui.PoolsPage;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;

@Path("/pools")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
@SharedPools
public class PoolPages {
    private final Frames frames;
    private final Pools pools;
    private final PoolApi api;
    private final WallClock clock;

    PoolPages(Frames frames, Setup setup, PoolApi api, WallClock clock) {
        this.frames = frames;
        this.pools = new Pools(setup.data());
        this.api = api;
        this.clock = clock;
    }

    @GET
    public TemplateInstance list() {
        return new PoolsPage(
                frames.at("/pools"),
                new Listing<Pool>()
                        .column("Pool", pool -> Cell.of(pool.name()).linked(path(pool.name())))
                        .column("Left", PoolPages::left)
                        .column("In units", Pool::given)
                        .column(
                                "Columns",
                                pool -> pool.columns().stream()
                                        .map(column -> column.name() + (column.secret() ? " (secret)" : ""))
                                        .collect(joining(", ")))
                        .grid(pools.all(), "No pool has been uploaded."));
    }

    @GET
    @Path("{name}")
    public TemplateInstance pool(String name, UriInfo address) {
        Pool pool = api.get(name);
        Query query = Query.of(address);
        String find = query.get("find").orElse("").strip();
        List<Pool.Given> given = new ArrayList<>(pools.given(name));
        Collections.reverse(given);
        List<Pool.Given> shown = given.stream()
                .filter(row -> Stream.concat(Stream.of(row.unit().serial()), row.values().values().stream())
                        .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(find.toLowerCase(Locale.ROOT))))
                .skip((long) query.page() * Pages.ROWS)
                .limit(Pages.ROWS)
                .toList();
        return new PoolPage(
                frames.at("/pools"),
                name,
                pool.obstacle().orElse(null),
                pool.stopped() != null,
                pool.borrowed(),
                counts(pool),
                new Listing<Pool.Column>()
                        .column("In a template", column -> "{{" + name + "." + column.name() + "}}")
                        .column("Values", column -> PoolPreview.Mark.of(column).text())
                        .grid(pool.columns(), ""),
                find,
                units(pool)
                        .grid(shown, find.isEmpty() ? "No unit has a row yet." : "No unit has such a serial or value."),
                query.pager(path(name), shown.size()));
    }

    @GET
    @Path("{name}/units.csv")
    public Response csv(String name) {
        return Csv.of(name, units(api.get(name)), pools.given(name).stream());
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(
            @BeanParam TableForm form, @RestForm @DefaultValue("") String name, @RestForm List<String> mark)
            throws IOException {
        String pool = Names.normal(name);
        synchronized (Previews.ONE_AT_A_TIME) {
            PoolPreview preview = new PoolPreview(pools, pool, new OpenTable(form.upload(), form.choices()), mark);
            try {
                if (form.confirm) {
                    return Pages.goTo(path(api.add(preview.table()).name()));
                }
                preview.table().check();
                return Response.ok(preview.of(null)).build();
            } catch (BadInput e) {
                return Pages.refusal(preview.of(e.getMessage()));
            }
        }
    }

    @POST
    @Path("{name}/withdraw")
    public Response withdraw(String name, MultivaluedMap<String, String> form) {
        return Pages.goTo(path(api.withdrawPoolRows(name, Forms.bind(form, PoolApi.Withdrawal.class))
                .name()));
    }

    @POST
    @Path("{name}/resume")
    public Response resume(String name, MultivaluedMap<String, String> form) {
        return Pages.goTo(path(
                api.resumePool(name, Forms.bind(form, PoolApi.Resumption.class)).name()));
    }

    private Listing<Pool.Given> units(Pool pool) {
        Listing<Pool.Given> listing = new Listing<Pool.Given>()
                .column("Row", Pool.Given::row)
                .column(
                        "Serial",
                        given -> Cell.of(given.unit().serial())
                                .linked(Query.path("/units", given.unit().serial())))
                .column("Part", given -> given.unit().part())
                .column("Order", Pool.Given::order)
                .column("Given", given -> clock.time(given.at()));
        pool.columns().stream()
                .filter(column -> !column.secret())
                .forEach(column ->
                        listing.column(column.name(), given -> given.values().get(column.name())));
        return listing;
    }

    private static List<Field> counts(Pool pool) {
        List<Field> counts = new ArrayList<>(List.of(
                new Field("Left", Integer.toString(pool.left())),
                new Field("Next row", Objects.toString(pool.nextRow(), "none")),
                new Field("In units", Integer.toString(pool.given())),
                new Field("Withdrawn", Integer.toString(pool.withdrawn()))));
        if (pool.lent() > 0) {
            counts.add(new Field("Lent to stations", Integer.toString(pool.lent())));
        }
        return counts;
    }

    private static Cell left(Pool pool) {
        if (pool.borrowed()) {
            return Cell.of("at the hub");
        }
        return pool.obstacle().isPresent()
                ? Cell.of(pool.stopped() != null ? "stopped" : "empty").toned("error")
                : Cell.of(pool.left()).barred((double) pool.left() / (pool.left() + pool.given() + pool.lent()));
    }

    private static String path(String pool) {
        return Query.path("/pools", pool);
    }
}
