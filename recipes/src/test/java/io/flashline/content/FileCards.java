package io.flashline.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.flashline.disk.Disk;
import io.flashline.disk.Port;
import io.flashline.files.Tree;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.run.Runner;
import io.flashline.run.Step;
import io.flashline.sim.Model;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Cards whose flash is a sparse file, so that the system's own tools can make and judge what is on them. */
public final class FileCards {
    private FileCards() {}

    /** Runs a script in the rig's folder, and returns what it printed. It must succeed. */
    public static String sh(Rig rig, String script) throws IOException {
        for (String tool : List.of("sfdisk", "mke2fs", "mkfs.fat", "mcopy", "bmaptool", "zstd", "xz")) {
            assumeTrue(Tool.find(tool).isPresent() || Boolean.getBoolean("flashline.strict"), "needs " + tool);
        }
        Tool.Result result = Tool.run(
                List.of("bash", "-ec", "PATH=$PATH:/usr/sbin; cd \"$0\"; " + script, rig.folder.toString()),
                "",
                Duration.ofMinutes(5));
        assertThat(result.exitCode()).as(script + "\n" + result.output()).isZero();
        return result.output();
    }

    /** Puts the file into the slot, as a plain disk. */
    public static Port slot(Rig rig, String name) {
        return slot(rig, name, 512);
    }

    public static Port slot(Rig rig, String name, int sectorSize) {
        Path file = rig.folder.resolve(name);
        rig.port.insert(Rig.card(Model.F300));
        return new Port() {
            @Override
            public String name() {
                return "file";
            }

            @Override
            public Optional<Insertion> look() {
                return rig.port.look();
            }

            @Override
            public Disk open(Insertion insertion, Access access) {
                Disk rest = rig.port.open(insertion, access);
                return (Disk) Proxy.newProxyInstance(
                        Disk.class.getClassLoader(),
                        new Class<?>[] {Disk.class},
                        (proxy, method, arguments) -> switch (method.getName()) {
                            case "bytes" -> Files.size(file);
                            case "sectorSize" -> sectorSize;
                            case "read", "write" -> {
                                long offset = (long) arguments[0];
                                ByteBuffer buffer =
                                        ((ByteBuffer) arguments[1]).duplicate().rewind();
                                assertThat(offset % sectorSize + buffer.limit() % sectorSize)
                                        .isZero();
                                assertThat(offset + buffer.limit()).isLessThanOrEqualTo(Files.size(file));
                                try (FileChannel flash =
                                        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                                    yield method.getName().equals("read")
                                            ? flash.read(buffer, offset)
                                            : flash.write(buffer, offset);
                                }
                            }
                            default -> method.invoke(rest, arguments);
                        });
            }
        };
    }

    /** Runs one step, as the commands without a part do. */
    public static Run run(Rig rig, Port slot, Step step) {
        Recipe.Entry entry = new Recipe.Entry("test", step, List.of(), Tree.of("test", "test"));
        Recipe recipe = new Recipe("test", "", "", Run.Kind.TOOL, List.of(entry));
        return run(rig, slot, recipe);
    }

    public static Run run(Rig rig, Port slot, Recipe recipe) {
        return Runner.run(
                rig.site,
                new Job(recipe, null, slot, slot.look().orElseThrow(), "1", Job.Ticket.NONE, rig.gate),
                new Dial());
    }
}
