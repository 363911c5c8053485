package io.flashline.cli;

import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.replay.Replay;
import io.flashline.run.Cause;
import io.flashline.run.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Runs a trace again, with no card. It stores nothing.")
final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "From --trace, or from a run's page.")
    private Path file;

    /** Taken as by every command, though a trace has all that it needs. */
    @Mixin
    Where where;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        BadInput.unless(Files.isRegularFile(file), file + " is not a file.");
        Replay replay = Replay.of(file);
        output.print(
                replay,
                () -> Stream.of(
                                replay.takenAsRecorded().isEmpty()
                                        ? null
                                        : "Not run again, and taken as recorded: "
                                                + String.join(", ", replay.takenAsRecorded()) + ".",
                                replay.difference(),
                                replay.agrees()
                                        ? null
                                        : "The trace's own verdict is "
                                                + verdict(
                                                        replay.recorded().outcome(),
                                                        replay.recorded().code()) + ".",
                                verdict(replay.outcome(), replay.code()) + ": " + replay.message())
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining("\n")));
        return (replay.code() == null ? Exit.PASSED : Exit.of(Names.parse(Cause.class, replay.code()))).code();
    }

    private static String verdict(Outcome outcome, @Nullable String code) {
        return outcome + (code == null ? "" : " (" + code + ")");
    }
}
