package io.flashline.web;

import io.flashline.setup.Setup;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.format.DateTimeFormatter;

/** Times as the plant reads them. */
@Singleton
public class WallClock {
    private final DateTimeFormatter format;

    WallClock(Setup setup) {
        format = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss")
                .withZone(setup.settings().zone());
    }

    public String time(Instant instant) {
        return format.format(instant);
    }

    public String time(long millis) {
        return time(Instant.ofEpochMilli(millis));
    }
}
