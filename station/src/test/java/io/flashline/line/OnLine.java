package io.flashline.line;

import io.flashline.rig.Api;
import io.flashline.rig.InProcess;
import io.flashline.rig.Web;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** For tests that share one demo, and each find its slots empty and no order selected. */
abstract class OnLine extends InProcess {
    static Api api;
    static Web supervisor;

    @BeforeEach
    void signIn() {
        api = demo.api();
        supervisor = demo.as("supervisor");
    }

    @AfterEach
    void clear() {
        supervisor.scan(Codes.END_ORDER).expect(200);
        IntStream.rangeClosed(1, 16).forEach(api::pull);
    }
}
