package io.flashline.bench;

import io.flashline.rig.Api;
import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.SmallParts;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.sim.Model;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A card that takes no time of its own, so that all the time is the station's. */
final class OverheadBench {
    private OverheadBench() {}

    static void run(Path ram, Path disk) throws Exception {
        try (Bridge bridge = Bridge.with(ram, Model.F300, "FIRST1");
                Station station = Station.serving(SmallParts.dataFolder(disk), List.of(bridge.loop), "")
                        .start()) {
            station.commission();
            System.out.println("production, from start to the stored verdict, on a cold Java: "
                    + units(bridge, station.api(), 20));
            System.out.println("the units after those: " + units(bridge, station.api(), 200));
            System.out.println("hdparm and smartctl, with no proof and no record: "
                    + Timings.of(
                            50,
                            () -> Command.run(
                                    Bridge.environment(),
                                    "sh",
                                    "-c",
                                    "PATH=$PATH:/usr/sbin; hdparm -I $0; smartctl -d sat -a $0; hdparm --security-set-pass x $0; hdparm --security-erase x $0; smartctl -d sat -a $0",
                                    bridge.loop.node())));
        }
    }

    /** The demo with 16 slots and no history, in turn with the peer's. The first start of each makes its data folder. */
    static void start(Path disk) throws Exception {
        Map<Path, Timings> times = new LinkedHashMap<>();
        List<Path> launchers = Peer.ownAndPeers();
        for (int round = 0; round <= 7; round++) {
            for (Path launcher : launchers) {
                try (Station demo = Peer.demo(launcher, disk.resolve("data" + launchers.indexOf(launcher)), "")) {
                    (round == 0 ? new Timings() : times.computeIfAbsent(launcher, first -> new Timings()))
                            .time(demo::start);
                    demo.stop();
                }
            }
        }
        times.forEach((launcher, time) -> System.out.println(launcher + ": " + time));
    }

    private static Timings units(Bridge bridge, Api api, int count) throws Exception {
        Timings units = new Timings();
        for (int i = 0; i < count; i++) {
            bridge.loop.replug(() -> bridge.seat(SmallParts.card(Model.F300, "S" + System.nanoTime())));
            Wait.until("the card is seen", () -> api.get("/slots/1").hasNonNull("serial"));
            units.time(() -> {
                if (!api.run(1, Map.of("part", "F300")).equals("PASS")) {
                    throw new AssertionError(api.verdict(1));
                }
            });
        }
        return units;
    }
}
