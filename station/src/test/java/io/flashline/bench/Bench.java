package io.flashline.bench;

import io.flashline.files.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What bench/run starts. Cards are loop devices over files in RAM, and the data folder is on the disk. */
public final class Bench {
    private Bench() {}

    public static void main(String[] args) throws Exception {
        Locale.setDefault(Locale.ROOT);
        Path ram = Files.createTempDirectory(Path.of("/dev/shm"), "flashline-bench");
        Path disk = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "bench");
        int exit = 0;
        try {
            switch (args.length == 1 ? args[0] : "") {
                case "surface" -> new DataPathBench(ram, disk).surface();
                case "image" -> new DataPathBench(ram, disk).image();
                case "read" -> new DataPathBench(ram, disk).read();
                case "commands" -> new DataPathBench(ram, disk).commands();
                case "random" -> new SlowCardBench(ram, disk).random();
                case "sparse" -> new SlowCardBench(ram, disk).sparseImage();
                case "tracing" -> TracingBench.run(ram);
                case "queue" -> QueueBench.run();
                case "slots" -> new SlotsBench(ram, disk).run();
                case "overhead" -> OverheadBench.run(ram, disk);
                case "outgoing" -> OutgoingBench.run(ram, disk);
                case "history" -> HistoryBench.run(disk);
                case "start" -> OverheadBench.start(disk);
                case "size" -> StorageBench.size(disk);
                case "rebuild" -> StorageBench.rebuild(disk);
                case "hub" -> HubBench.run(disk);
                case "hub-history" -> HubHistoryBench.run(disk);
                case "soak" -> {
                    Soak.Result result = new Soak(disk, 1)
                            .run(
                                    Integer.getInteger("flashline.units", 10_000),
                                    Integer.getInteger("flashline.kills", 50));
                    System.out.println("cards: " + result.cards() + "\nruns: " + result.outcomes()
                            + "\ncards that a kill caught with the password set: " + result.leftLocked()
                            + "\nswaps that the kernel was not told of: " + result.swapped()
                            + "\ncommands that an adapter lost: " + result.lost() + "\npower cycles by a relay: "
                            + result.powerCycles() + "\ncards with a bad sector: " + result.badSectors());
                    result.samples().forEach(System.out::println);
                    System.out.println("broken promises: " + result.faults());
                    exit = result.faults().isEmpty() ? 0 : 1;
                }
                case "pools" -> {
                    PoolSoak.Result result = new PoolSoak(disk, 1).run(1000, 10);
                    System.out.println(result);
                    exit = result.faults().isEmpty() ? 0 : 1;
                }
                default -> {
                    System.err.println(
                            "usage: bench/run surface | image | read | commands | random | sparse | tracing | queue | slots | overhead | outgoing | start | history | size | rebuild | hub | hub-history | soak | pools");
                    exit = 2;
                }
            }
        } finally {
            Folders.deleteTree(ram);
            Folders.deleteTree(disk);
        }
        System.exit(exit);
    }
}
