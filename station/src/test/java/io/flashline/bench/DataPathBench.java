package io.flashline.bench;

import io.flashline.rig.Command;
import io.flashline.rig.Loop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Whole processes, in turn with their peers, five times each. */
record DataPathBench(Path ram, Path disk) {
    private static final long GIB = 1L << 30;

    void surface() throws Exception {
        try (Loop loop = filled(8)) {
            Map<String, Timings.Work> rivals = new LinkedHashMap<>();
            rivals.put("dd, write and read, unchecked", () -> {
                Command.must(
                        "dd", "if=/dev/zero", "of=" + loop.node(), "bs=1M", "count=8192", "oflag=direct", "conv=fsync");
                read(loop, 8);
            });
            rivals.put(
                    "fio --verify=crc32c",
                    () -> Command.must(
                            "fio",
                            "--name=surface",
                            "--filename=" + loop.node(),
                            "--rw=write",
                            "--bs=1M",
                            "--direct=1",
                            "--verify=crc32c",
                            "--verify_state_save=0"));
            for (Path launcher : Peer.ownAndPeers()) {
                String whose = launcher.equals(Command.LAUNCHER) ? "" : ", the peer's";
                rivals.put(
                        "flashline surface" + whose,
                        () -> Command.must(
                                launcher,
                                "surface",
                                loop.node(),
                                "--yes",
                                "--data",
                                disk.resolve("data" + whose.length())));
            }
            race(rivals);
        }
    }

    void image() throws Exception {
        Path image = ram.resolve("golden.img");
        Command.must("dd", "if=/dev/urandom", "of=" + image, "bs=1M", "count=4096", "iflag=fullblock");
        Command.must("bmaptool", "create", "-o", ram.resolve("map"), image);
        try (Loop loop = filled(4)) {
            Map<String, Timings.Work> rivals = new LinkedHashMap<>();
            rivals.put("bmaptool --no-verify, and one direct read", () -> {
                Command.must("bmaptool", "copy", "--no-verify", "--bmap", ram.resolve("map"), image, loop.node());
                read(loop, 4);
            });
            rivals.put(
                    "flashline write, verified",
                    () -> Command.must(Command.LAUNCHER, "write", loop.node(), image, "--yes", "--data", disk));
            race(rivals);
        }
    }

    /** Half of the master is programs and libraries, as a root file system would be, and the rest is zeros. */
    void read() throws Exception {
        try (Loop loop = filled(4)) {
            Command.must(
                    "bash",
                    "-c",
                    "while tar -c /usr 2>/dev/null; [ $? -le 1 ]; do :; done | head -c 2G | dd of=$0 bs=1M conv=fsync",
                    loop.node());
            Path peers = ram.resolve("peer.img.zst");
            Path ours = ram.resolve("master.img.zst");
            Map<String, Timings.Work> rivals = new LinkedHashMap<>();
            rivals.put(
                    "dd | zstd -T2",
                    () -> Command.must("bash", "-c", "dd if=$0 bs=1M iflag=direct | zstd -T2 >$1", loop.node(), peers));
            rivals.put(
                    "flashline read, with bmap and SHA-256",
                    () -> Command.must(Command.LAUNCHER, "read", loop.node(), ours, "--force"));
            race(rivals);
            System.out.printf(
                    "zstd made %d MB, and flashline %d MB%n",
                    Files.size(peers) / 1_000_000, Files.size(ours) / 1_000_000);
        }
    }

    void commands() throws Exception {
        Map<String, Timings.Work> rivals = new LinkedHashMap<>();
        for (Path launcher : Peer.ownAndPeers()) {
            String whose = launcher.equals(Command.LAUNCHER) ? "" : ", the peer's";
            rivals.put("--version" + whose, () -> Command.must(launcher, "--version"));
            rivals.put("part" + whose, () -> Command.must(launcher, "part", "KC8GF-X00S"));
        }
        race(rivals);
    }

    /** Written once, so that nobody pays for finding the memory. */
    private Loop filled(int gib) throws IOException {
        Command.must("dd", "if=/dev/zero", "of=" + ram.resolve("card"), "bs=1M", "count=" + 1024 * gib);
        return Loop.over(ram.resolve("card"), gib * GIB);
    }

    private static void read(Loop loop, int gib) {
        Command.must("dd", "if=" + loop.node(), "of=/dev/null", "bs=1M", "count=" + 1024 * gib, "iflag=direct");
    }

    private static void race(Map<String, Timings.Work> rivals) throws Exception {
        Map<String, Timings> times = new LinkedHashMap<>();
        Map<String, Timings> userTimes = new HashMap<>();
        for (int round = 0; round < 5; round++) {
            for (Map.Entry<String, Timings.Work> rival : rivals.entrySet()) {
                Duration before = childrensUserTime();
                times.computeIfAbsent(rival.getKey(), name -> new Timings()).time(rival.getValue());
                userTimes
                        .computeIfAbsent(rival.getKey(), name -> new Timings())
                        .add(childrensUserTime().minus(before));
            }
        }
        double first = times.values().iterator().next().percentile(50);
        times.forEach((name, time) -> System.out.printf(
                "%-42s %s; %.2f times the first; user time %.0f ms%n",
                name, time, time.percentile(50) / first, userTimes.get(name).percentile(50)));
    }

    /** The 16th field, in hundredths of a second. */
    private static Duration childrensUserTime() throws IOException {
        return Duration.ofMillis(
                10 * Long.parseLong(Files.readString(Path.of("/proc/self/stat")).split(" ", -1)[15]));
    }
}
