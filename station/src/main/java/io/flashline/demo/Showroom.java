package io.flashline.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.access.Role;
import io.flashline.access.Tokens;
import io.flashline.access.Users;
import io.flashline.files.Durable;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.journal.Journal;
import io.flashline.orders.Orders;
import io.flashline.orders.WorkOrder;
import io.flashline.setup.Launch;
import io.flashline.setup.Setup;
import io.flashline.store.Cabinet;
import io.flashline.store.Runs;
import io.flashline.store.Shelf;
import io.flashline.store.Stock;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** What a new demo begins with. Nothing but the demo has known credentials. */
@Singleton
public class Showroom {
    public static final int MOST_STATIONS = 6;

    static final String ORDER = "DEMO-1";
    static final String AUTOMATIC_ORDER = "DEMO-2";

    private static final Shelf<Boolean> FURNISHED = new Shelf<>("demo", Boolean.class, done -> "furnished");
    private static final String BY = "(demo)";

    private final Launch launch;
    private final Cabinet cabinet;
    private final Users users;
    private final Tokens tokens;
    private final Orders orders;
    private final Runs runs;
    private final Stock stock;

    Showroom(Launch launch, Cabinet cabinet, Users users, Tokens tokens, Orders orders, Runs runs, Stock stock) {
        this.launch = launch;
        this.cabinet = cabinet;
        this.users = users;
        this.tokens = tokens;
        this.orders = orders;
        this.runs = runs;
        this.stock = stock;
    }

    public void furnish() throws IOException {
        System.out.println(
                "Simulated cards. Sign in as operator, supervisor or admin with the password demo. The API token is demo.");
        // At every start, since an earlier release may have furnished this folder.
        Durable.write(
                launch.setup().data().catalog().resolve("demo-nvme.yaml"),
                NvmeSample.catalog().getBytes(UTF_8));
        Durable.write(launch.setup().data().catalog().resolve("demo-sd-usb.yaml"), SdUsbSample.CATALOG.getBytes(UTF_8));
        if (cabinet.find(FURNISHED, "furnished").isPresent()) {
            return;
        }
        Setup setup = launch.setup();
        Durable.write(setup.data().catalog().resolve("practice.yaml"), Sample.PRACTICE_CATALOG.getBytes(UTF_8));
        for (Role role : setup.isManaged() ? List.of(Role.ADMIN) : List.of(Role.values())) {
            users.save(new Users.Form(Names.of(role), role, "demo", "FL-B-" + role, null), BY);
        }
        tokens.add(
                "demo",
                "demo",
                List.of(Tokens.Scope.READ, Tokens.Scope.ORDERS, Tokens.Scope.SLOTS, Tokens.Scope.RECIPES),
                BY);
        if (setup.isHub()) {
            stock.require(true);
            IntStream.rangeClosed(1, MOST_STATIONS)
                    .forEach(number -> tokens.add(
                            stationName(number),
                            stationName(number),
                            List.of(Tokens.Scope.FORWARD, Tokens.Scope.FOLLOW),
                            BY));
        }
        if (!setup.isManaged()) {
            orders.save(new WorkOrder(ORDER, Sample.CFAST.part(), 20, "DEMO-LOT", null, null, null, null, false), BY);
            orders.save(
                    new WorkOrder(AUTOMATIC_ORDER, Sample.CFAST.part(), 20, "DEMO-LOT", null, null, null, null, true),
                    BY);
        }
        if (launch.history() && !setup.isManaged() && runs.lastSeq() == 0) {
            new Journal(setup.data())
                    .append(new PastWeeks(setup)
                            .runs().stream()
                                    .map(run -> new Journal.Entry(Journal.RUN, Json.write(run)))
                                    .toList());
        }
        cabinet.file(FURNISHED.put(true));
    }

    /** Its token at the demo's hub is the same text. */
    static String stationName(int number) {
        return "station-" + number;
    }
}
