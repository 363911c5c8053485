package io.flashline.plant.lending;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.core.orders.NumberSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class LenderTest {
    private final Map<UUID, Lender.Account> accounts = new HashMap<>();
    private Lender.Balance balance = new Lender.Balance("serials", NumberSet.NONE, NumberSet.NONE, false);
    private final Lender lender = new Lender(new Lender.Books() {
        @Override
        public Optional<Lender.Account> account(UUID ledger) {
            return Optional.ofNullable(accounts.get(ledger));
        }

        @Override
        public Lender.Balance balance(String stock) {
            return balance;
        }

        @Override
        public Lender.Supply supply(String stock) {
            return Lender.Supply.of(NumberSet.of(0, 100));
        }

        @Override
        public void put(Lender.Account account) {
            accounts.put(account.ledger(), account);
        }

        @Override
        public void put(Lender.Balance changed) {
            balance = changed;
        }
    });

    /** As from a data folder that was copied to another PC. */
    @Test
    void anotherStationGetsNothingOnTheSameLedger() {
        UUID ledger = UUID.randomUUID();
        Exchange.Request request = new Exchange.Request(
                ledger,
                UUID.randomUUID(),
                ledger,
                Map.of("serials", new Exchange.Ask(NumberSet.NONE, NumberSet.NONE, 5, true)));
        assertThat(lender.answer("east", request).lent().get("serials").size()).isEqualTo(5);

        assertThat(lender.answer("west", request).lent()).isEmpty();
        assertThat(lender.answer("east", request).lent().get("serials").size()).isEqualTo(5);
    }
}
