package io.flashline.core.web;

import io.flashline.core.setup.Setup;
import jakarta.inject.Singleton;
import java.time.Duration;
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

    /** In the one unit that suits it. */
    public static String span(Duration time) {
        return time.toSeconds() < 120
                ? Math.max(0, time.toSeconds()) + " s"
                : time.toMinutes() < 120
                        ? time.toMinutes() + " min"
                        : time.toHours() < 48 ? time.toHours() + " h" : time.toDays() + " days";
    }
}
