package io.flashline.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.Durable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** The time of day of one process, through libfaketime. Its monotonic clock, and the machine's own, stay as they are. */
public record FakeClock(Path file) {
    private static final Path LIBRARY = Path.of("/usr/lib/x86_64-linux-gnu/faketime/libfaketimeMT.so.1");

    public static boolean isInstalled() {
        return Files.exists(LIBRARY);
    }

    public void useIn(Station station) throws IOException {
        set(Duration.ZERO);
        station.environment.merge("LD_PRELOAD", LIBRARY.toString(), (others, own) -> others + ":" + own);
        station.environment.putAll(Map.of(
                "FAKETIME_TIMESTAMP_FILE",
                file.toString(),
                "FAKETIME_CACHE_DURATION",
                "1",
                "FAKETIME_DONT_FAKE_MONOTONIC",
                "1",
                "FAKETIME_FORCE_MONOTONIC_FIX",
                "0",
                "NO_FAKE_STAT",
                "1"));
    }

    public void set(Duration ahead) throws IOException {
        Durable.write(file, "%+d".formatted(ahead.toSeconds()).getBytes(UTF_8));
    }
}
