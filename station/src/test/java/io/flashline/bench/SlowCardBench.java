package io.flashline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.files.Json;
import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Steps on a loop device that the kernel makes as slow as a card. */
record SlowCardBench(Path ram, Path disk) {
    private static final long GIB = 1L << 30;

    void random() throws Exception {
        try (Bridge card = card();
                Throttle slow = new Throttle(card.loop, "iops", 500, 1500)) {
            JsonNode step = provision(slow, card, "random-speed: {time: 10s, size-mib: 64}")
                    .at("/steps/2/measurements");
            for (String way : List.of("write", "read")) {
                double peer = Json.read(
                                slow.run(
                                        "fio",
                                        "--name=peer",
                                        "--filename=" + card.loop.node(),
                                        "--rw=rand" + way,
                                        "--bs=4k",
                                        "--size=64m",
                                        "--direct=1",
                                        "--runtime=10",
                                        "--time_based",
                                        "--output-format=json"),
                                JsonNode.class)
                        .at("/jobs/0/" + way + "/iops")
                        .asDouble();
                System.out.printf("%s: %d a second, and fio %.0f%n", way, value(step, "random-" + way + "-iops"), peer);
            }
        }
    }

    void sparseImage() throws Exception {
        Path image = ram.resolve("sparse.img");
        Command.must("sh", "-c", "head -c 12M /dev/urandom | cat - /dev/zero | head -c 1G >$0", image);
        try (Bridge card = card();
                Throttle slow = new Throttle(card.loop, "bps", 20_000_000, 80_000_000)) {
            JsonNode step = provision(slow, card, "erase: {methods: [overwrite]}, image: {file: " + image + "}")
                    .at("/steps/3");
            System.out.printf(
                    "the image step: %.1f s, and it wrote %.1f MiB%n",
                    step.get("millis").asDouble() / 1e3, value(step.get("measurements"), "host-writes") / 0x1p20);
            System.out.println("bmaptool copy --nobmap, and cmp: "
                    + Timings.of(
                            1,
                            () -> slow.run(
                                    "sh",
                                    "-c",
                                    "bmaptool -q copy --nobmap $0 $1 && blockdev --flushbufs $1 && cmp $0 $1",
                                    image,
                                    card.loop.node())));
        }
    }

    private Bridge card() throws IOException {
        Files.writeString(
                Files.createDirectories(disk.resolve("catalog")).resolve("big.yaml"),
                "parts: [{number: BIG, family: generic, capacity-gb: 1.07, model: BIG}]");
        Bridge card = new Bridge(ram.resolve("card"), GIB / 512);
        card.seat(CardSpec.of(Model.MICRON, "BIG", "S1", GIB / 512));
        return card;
    }

    private JsonNode provision(Throttle slow, Bridge card, String steps) throws IOException {
        Path recipe = Files.writeString(disk.resolve("recipe.yaml"), "[identify, validate, " + steps + "]");
        return Json.read(
                slow.run(Stream.of(
                                Stream.of("env"),
                                Bridge.environment().entrySet().stream(),
                                Stream.of(
                                        Command.LAUNCHER,
                                        "provision",
                                        card.loop.node(),
                                        "--part=BIG",
                                        "--recipe=" + recipe,
                                        "--yes",
                                        "--json",
                                        "--data=" + disk))
                        .flatMap(part -> part)
                        .toArray()),
                JsonNode.class);
    }

    private static long value(JsonNode measurements, String name) {
        return measurements
                .valueStream()
                .filter(each -> each.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow()
                .get("value")
                .asLong();
    }
}
