package io.flashline.line.hublink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Setup;
import io.flashline.plant.Poll;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A hub that answers the poll, and fails at something else. */
class FollowerTest {
    private static final UnsentFilings.Batch BATCH = new UnsentFilings.Batch(List.of("1"), List.of());

    private final Setup setup = mock();
    private final HubClient hub = mock();
    private final ShareExchange shares = mock();
    private final UnsentFilings unsent = mock();
    private final BorrowedRows rows = mock();
    private final Notices notices = new Notices();
    private final Follower follower = new Follower(
            setup, hub, mock(), List.of(), mock(), mock(), shares, mock(), unsent, mock(), notices, mock(), rows, null);

    @BeforeEach
    void join() {

        when(unsent.next(anyInt())).thenReturn(BATCH);
    }

    @Test
    void aFailureIsShownUntilItIsOver() throws IOException {
        doThrow(new IOException("no shares")).doNothing().when(shares).exchange();
        when(hub.ask(eq("filings"), any(), eq(Poll.Receipt.class)))
                .thenThrow(new IOException("no filings"))
                .thenReturn(new Poll.Receipt(1));
        for (String why : List.of("no shares", "no filings")) {
            follower.send();
            assertThat(notices.all()).singleElement().asString().endsWith(why);
        }
        follower.send();
        assertThat(notices.all()).isEmpty();
    }

    @Test
    void rowsThatCannotBeFetchedHoldBackNoRelease() throws IOException {
        doThrow(new IOException("no rows")).when(rows).fetchAhead();
        follower.send();
        verify(unsent).sent(BATCH);
        assertThat(notices.all()).singleElement().asString().endsWith("no rows");
    }
}
