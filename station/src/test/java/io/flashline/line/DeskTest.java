package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import io.flashline.access.Presence;
import io.flashline.catalog.Catalog;
import io.flashline.label.Printer;
import io.flashline.mes.Mes;
import io.flashline.orders.Orders;
import io.flashline.orders.WorkOrder;
import io.flashline.setup.Sites;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeskTest {
    private static final String PART = "BE08TLJF5-3N000-D";
    private static final Presence ANA = new Presence("ana", () -> true);

    private final Line line = mock(Line.class);
    private final Orders orders = mock(Orders.class);
    private Fixture station;
    private Desk desk;

    @BeforeEach
    void open(@TempDir Path folder) {
        station = new Fixture(folder, "rules: {require-serial: true}");
        Sites sites = mock(Sites.class);
        when(sites.catalog()).thenAnswer(call -> Catalog.load(folder));
        desk = new Desk(
                station.setup, station.slots, line, orders, sites, mock(Mes.class), mock(Printer.class), new Changes());
        station.insert(1, "CARD1");
        station.insert(2, "CARD2");
    }

    @Test
    void aSlotAPartAndASerialStartThatCard() {
        assertThat(scan(Codes.SLOT + "2")).isEqualTo("Slot 2: scan the card's label.");
        assertThat(scan(PART)).isEqualTo("Slot 2: now scan the serial.");
        verifyNoInteractions(line);
        assertThat(scan("CARD2")).isEqualTo("Slot 2 has started.");
        assertStarted(2, new Start(null, PART, "CARD2", null, null));
    }

    @Test
    void underAnOrderASerialFindsItsSlot() {
        order(Orders.State.OPEN);
        assertThat(scan("WO-1")).startsWith("Order WO-1");
        scan("CARD1");
        assertStarted(1, new Start("WO-1", null, "CARD1", null, null));
    }

    @Test
    void aClosedOrderIsNotSelected() {
        order(Orders.State.CLOSED);
        assertThatThrownBy(() -> scan("WO-1")).hasMessageContaining("closed");
        assertThat(desk.order()).isEmpty();
    }

    @Test
    void theLabelOfAnotherSlotsCardStartsNothing() {
        scan(Codes.SLOT + "1");
        assertThatThrownBy(() -> scan("CARD2")).hasMessageContaining("the card in slot 1 is CARD1");
        verifyNoInteractions(line);
    }

    @Test
    void withTwoCardsWaitingAPartNumberAloneIsNotGuessedAt() {
        assertThatThrownBy(() -> scan(PART)).hasMessage("Scan the slot first.");
    }

    @Test
    void aReplugVoidsTheScan() {
        scan(Codes.SLOT + "1");
        station.insert(1, "CARD3");
        assertThat(desk.isPicked(station.slot(1))).isFalse();
        assertThatThrownBy(() -> scan(PART)).hasMessageContaining("its scan is void");
    }

    @Test
    void theNextOperatorGetsTheOrderButNotThePick() {
        order(Orders.State.OPEN);
        scan("WO-1");
        scan(Codes.SLOT + "1");
        desk.takeOver(new Presence("ben", () -> false));
        assertThat(desk.isPicked(station.slot(1))).isFalse();
        assertThat(desk.order()).isPresent();
        assertThat(desk.operator()).as("ben has signed out").isEmpty();
    }

    @Test
    void anEmptyOrUnknownSlotIsSaidSo() {
        assertThatThrownBy(() -> scan(Codes.SLOT + "3")).hasMessageContaining("Slot 3 is empty");
        assertThatThrownBy(() -> scan(Codes.SLOT + "9")).hasMessage("There is no slot 9.");
    }

    private void order(Orders.State state) {
        WorkOrder order = new WorkOrder("WO-1", PART, 5, null, null, null, null, null, false);
        when(orders.find("WO-1")).thenReturn(Optional.of(new Orders.Status(order, state, 0)));
    }

    private String scan(String text) {
        return desk.scan(text, ANA);
    }

    private void assertStarted(int number, Start start) {
        Slot slot = station.slot(number);
        verify(line).start(slot, slot.port().look().orElseThrow(), start, "ana");
    }
}
