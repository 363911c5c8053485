package io.flashline.plant.lending;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.core.orders.NumberSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BorrowerTest {
    private static final String STOCK = "serials";

    private final Borrower borrower = new Borrower(
            new Borrower.Station() {
                @Override
                public void save(Ledger ledger) {}

                @Override
                public long unreported(String stock) {
                    return 0;
                }

                @Override
                public boolean isOpen(String stock) {
                    return true;
                }

                @Override
                public UUID newId() {
                    return UUID.randomUUID();
                }

                @Override
                public long nanos() {
                    return 0;
                }
            },
            Ledger.empty(UUID.randomUUID()),
            2);

    @BeforeEach
    void borrowTwo() {
        borrower.need(STOCK);
        borrower.accept(new Exchange.Reply(
                borrower.request(Set.of()).orElseThrow().id(), false, Map.of(STOCK, NumberSet.of(7, 8))));
    }

    @Test
    void onlyANumberThatWasNotUsedIsTakenAgain() {
        borrower.finish(STOCK, borrower.take(STOCK).orElseThrow(), false);
        assertThat(borrower.take(STOCK)).hasValue(7);
        borrower.finish(STOCK, 7, true);
        borrower.finish(STOCK, 7, false);
        assertThat(borrower.take(STOCK)).hasValue(8);
    }

    @Test
    void aNumberOfALedgerThatTheHubHasRefusedDoesNotComeBack() {
        borrower.take(STOCK);
        borrower.accept(
                new Exchange.Reply(borrower.request(Set.of()).orElseThrow().id(), true, Map.of()));
        borrower.finish(STOCK, 7, false);
        assertThat(borrower.take(STOCK)).isEmpty();
    }

    @Test
    void aStationThatLeavesGivesAllBack() {
        borrower.leave();
        assertThat(borrower.request(Set.of()).orElseThrow().asks())
                .isEqualTo(Map.of(STOCK, new Exchange.Ask(NumberSet.NONE, NumberSet.of(7, 8), 0, false)));
    }
}
