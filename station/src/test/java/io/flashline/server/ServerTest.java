package io.flashline.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class ServerTest {
    @Test
    void aStartThatTimesOutSaysWhatItWaitedFor() {
        Exception waiting = new SQLException("No connection", new ExecutionException(new TimeoutException()));
        assertThat(Server.reason(new IllegalStateException("Failed to start", waiting)))
                .isEqualTo("java.util.concurrent.TimeoutException, behind java.sql.SQLException: No connection");
    }
}
