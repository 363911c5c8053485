package io.flashline.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.core.access.Role;
import io.flashline.core.access.Tokens;
import io.flashline.core.access.Users;
import io.flashline.core.orders.Orders;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.setup.Launch;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Runs;
import io.flashline.core.store.Shelf;
import io.flashline.disk.Port;
import io.flashline.files.Durable;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.journal.Journal;
import io.flashline.sim.SimPort;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a new demo begins with. Nothing but the demo has known credentials. */
@Singleton
public record Showroom(Cabinet cabinet, Users users, Tokens tokens, Orders orders, Runs runs) {
    public static final int MOST_STATIONS = 6;

    public static final String ORDER = "DEMO-1";
    public static final String AUTOMATIC_ORDER = "DEMO-2";

    private static final Shelf<Boolean> FURNISHED = new Shelf<>("demo", Boolean.class, done -> "furnished");
    public static final String BY = "(demo)";

    /** Fired when a new demo has its users. */
    public record Furnished() {}

    void open(@Observes Launch launch, Event<Furnished> furnished) throws IOException {
        if (launch.setup().isDemo()) {
            furnish(launch, furnished);
        }
    }

    private void furnish(Launch launch, Event<Furnished> furnished) throws IOException {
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
        boolean managed = setup.isManaged();
        Durable.write(setup.data().catalog().resolve("practice.yaml"), DemoCard.PRACTICE_CATALOG.getBytes(UTF_8));
        for (Role role : managed ? List.of(Role.ADMIN) : List.of(Role.values())) {
            users.save(new Users.Form(Names.of(role), role, "demo", "FL-B-" + role, null), BY);
        }
        tokens.add(
                "demo",
                "demo",
                List.of(Tokens.Scope.READ, Tokens.Scope.ORDERS, Tokens.Scope.SLOTS, Tokens.Scope.RECIPES),
                BY);
        furnished.fire(new Furnished());
        if (!managed) {
            orders.save(new WorkOrder(ORDER, DemoCard.CFAST.part(), 20, "DEMO-LOT", null, null, null, null, false), BY);
            orders.save(
                    new WorkOrder(AUTOMATIC_ORDER, DemoCard.CFAST.part(), 20, "DEMO-LOT", null, null, null, null, true),
                    BY);
        }
        if (launch.history() && !managed && runs.lastSeq() == 0) {
            new Journal(setup.data())
                    .append(new PastWeeks(setup)
                            .runs().stream()
                                    .map(run -> new Journal.Entry(Journal.RUN, Json.write(run)))
                                    .toList());
        }
        cabinet.file(FURNISHED.put(true));
    }

    /** Its token at the demo's hub is the same text. */
    public static String stationName(int number) {
        return "station-" + number;
    }

    /** Slots that are named from 1. */
    public static Map<String, Port> ports(int slots) {
        Map<String, Port> ports = new LinkedHashMap<>();
        IntStream.rangeClosed(1, slots)
                .forEach(slot -> ports.put(Integer.toString(slot), new SimPort("simulated-" + slot)));
        return ports;
    }
}
