package io.flashline.core.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flashline.files.Json;
import io.flashline.rig.MadeRuns;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderStopsTest {
    private static MadeRuns made;

    @BeforeAll
    static void makeARun(@TempDir Path folder) throws IOException {
        made = new MadeRuns(folder);
    }

    /** Each run is a unit and its outcome, or the code that it failed with. The unit ? has no serial. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            a:worn b:worn c:worn,                   true
            a:worn b:worn,                          false
            a:worn b:worn x:PASS c:worn,            false
            a:worn a:worn a:worn b:worn,            false
            a:worn b:used c:too-slow,               false
            a:worn x:used b:worn y:used c:worn,     true
            a:worn x:ERROR b:worn y:ABORTED c:worn, true
            a:ERROR b:ERROR c:ERROR,                false
            ?:no-serial ?:no-serial ?:no-serial,    true
            a:worn b:worn c:worn x:PASS,            true
            """)
    void threeUnitsWithOneCodeAndNoPassBetweenStopAnOrder(String runs, boolean stopped) {
        OrderStops.Streak streak = OrderStops.Streak.none("WO-1");
        for (String each : runs.split(" ")) {
            String serial = each.startsWith("?") ? "" : "UNIT-7" + each.charAt(0);
            String end = each.substring(2);
            ObjectNode run = end.matches("[A-Z]+")
                    ? made.run(serial, Outcome.valueOf(end), Instant.EPOCH)
                    : made.run(serial, Outcome.FAIL, Instant.EPOCH).put("code", end);
            streak = streak.after(Json.read(run.toString(), Run.class), 3);
        }
        assertThat(streak.stopped()).isEqualTo(stopped);
    }
}
