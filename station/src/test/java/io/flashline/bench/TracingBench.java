package io.flashline.bench;

import io.flashline.core.setup.Setup;
import io.flashline.disk.Disk;
import io.flashline.disk.Port;
import io.flashline.recipe.Recipes;
import io.flashline.rig.SmallParts;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Runner;
import io.flashline.run.Site;
import io.flashline.run.trace.internal.Recorder;
import io.flashline.run.trace.internal.TracedDisk;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What a trace adds to a unit: the same commands and transfers of one run, put through a recorder and not. */
final class TracingBench {
    private TracingBench() {}

    static void run(Path ram) throws Exception {
        Site site =
                Setup.find(Setup.Mode.DEMO, null, SmallParts.dataFolder(ram)).site();
        SimPort port = new SimPort("1");
        List<Consumer<Disk>> calls = new ArrayList<>();
        Port noting = new Port() {
            @Override
            public String name() {
                return port.name();
            }

            @Override
            public Optional<Insertion> look() {
                return port.look();
            }

            @Override
            public Disk open(Insertion insertion, Access access) {
                Disk disk = port.open(insertion, access);
                return (Disk) java.lang.reflect.Proxy.newProxyInstance(
                        Disk.class.getClassLoader(), new Class<?>[] {Disk.class}, (proxy, method, arguments) -> {
                            if (method.getName().matches("send|read|write|flush|confirmPresent")) {
                                calls.add(on -> call(on, method, arguments));
                            }
                            return call(disk, method, arguments);
                        });
            }
        };
        port.insert(new SimCard(SmallParts.card(Model.F300, "S1")));
        Runner.run(
                site,
                new Job(
                        Recipes.of(site).named("production"),
                        site.catalog().require("F300"),
                        noting,
                        port.look().orElseThrow(),
                        "1",
                        Job.Ticket.NONE,
                        Job.Gate.OPEN),
                new Dial());
        Timings bare = new Timings();
        Timings traced = new Timings();
        for (int unit = 0; unit < 220; unit++) {
            for (Timings timings : List.of(bare, traced)) {
                port.insert(new SimCard(SmallParts.card(Model.F300, "S1")));
                (unit < 20 ? new Timings() : timings).time(() -> {
                    try (Recorder recorder = new Recorder()) {
                        Supplier<Disk> card = () -> port.open(port.look().orElseThrow(), Port.Access.OWN);
                        if (timings.equals(traced)) {
                            recorder.writeTo(Path.of("target/bench.trace"));
                        }
                        Disk disk = timings.equals(traced) ? new TracedDisk(recorder, card, () -> {}) : card.get();
                        calls.forEach(each -> each.accept(disk));
                    }
                });
            }
        }
        System.out.printf(
                "%d calls of production: %.2f ms bare, and %.2f ms traced%n",
                calls.size(), bare.percentile(50), traced.percentile(50));
    }

    private static Object call(Disk disk, java.lang.reflect.Method method, Object[] arguments) {
        try {
            return method.invoke(disk, arguments);
        } catch (ReflectiveOperationException e) {
            throw (RuntimeException) e.getCause();
        }
    }
}
