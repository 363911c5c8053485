package io.flashline.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.birth.HostLogs;
import io.flashline.catalog.Part;
import io.flashline.disk.Blocks;
import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Site;
import io.flashline.run.Step;
import io.flashline.run.Stop;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes a customer's text or file to a host vendor log, and reads it back. */
record HostLogStep(int log, @Nullable String text, @Nullable Path file) implements Step {
    private static final int MOST_BYTES = 16 * Blocks.SECTOR_BYTES;

    HostLogStep {
        HostLogs.requireOne(log);
        BadInput.unless((text == null) != (file == null), "give either text or file.");
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_LOG;
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        BadInput.unless(
                data().length <= MOST_BYTES,
                "a host log holds at most " + MOST_BYTES + " bytes, and this is " + data().length + ".");
    }

    @Override
    public void admit(Bench bench) {
        int room = bench.hostLogs().bytesIn(log);
        Stop.unless(
                room >= Math.max(1, data().length),
                Cause.STATION_FAULT,
                "The recipe does not fit this card: its log %02Xh holds %d bytes.".formatted(log, room));
    }

    @Override
    public void run(Bench bench) {
        byte[] data = data();
        Stop.unless(
                bench.hostLogs().write(log, data), Cause.LOG_NOT_KEPT, "Log %02Xh did not read back.".formatted(log));
        bench.traveller().note("%d bytes are in log %02Xh, and were read back.".formatted(data.length, log));
    }

    private byte[] data() {
        return file != null ? Upload.of(file).bytes() : requireNonNull(text).getBytes(UTF_8);
    }
}
