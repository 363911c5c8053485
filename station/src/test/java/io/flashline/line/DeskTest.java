package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import io.flashline.catalog.Catalog;
import io.flashline.core.access.Presence;
import io.flashline.core.label.Printer;
import io.flashline.core.language.Language;
import io.flashline.core.mes.Mes;
import io.flashline.core.orders.OrderStops;
import io.flashline.core.orders.Orders;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Sites;
import io.flashline.core.slots.Start;
import io.flashline.sim.SimPlainDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeskTest {
    private static final String PART = "BE08TLJF5-3N000-D";
    private static final Presence ANA = new Presence("ana", () -> true);

    private final Line line = mock(Line.class);
    private final Orders orders = mock(Orders.class);
    private final Sites sites = mock(Sites.class);
    private Fixture station;
    private Desk desk;

    @TempDir
    Path folder;

    @BeforeEach
    void open() {
        open("rules: {require-serial: true}");
    }

    private void open(String settings) {
        station = new Fixture(folder, settings);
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

    @ParameterizedTest
    @CsvSource({
        "false, SN4711, N4711",
        "true, SN4711, SN4711",
        "true, P4711, P4711",
        "true, W4711, W4711",
        "true, SN4711<GS>Q1, N4711"
    })
    void aSiteSaysWhetherTheFirstLetterOfAPlainUnitsCodeIsPartOfItsSerial(boolean bare, String code, String serial)
            throws IOException {
        Files.writeString(folder.resolve("stick.yaml"), "parts: [{number: STICK-8G, family: usb, capacity-gb: 8}]");
        open("scanner: {bare-serials: " + bare + "}");
        station.port(3).insert(new SimPlainDisk("STICK", 4096));
        scan(Codes.SLOT + "3");
        scan("STICK-8G");

        scan(code);

        assertStarted(3, new Start(null, "STICK-8G", serial, null, null));
    }

    @Test
    void whereSerialsAreBareAnIdentifierStillCountsBeforeACardsSerialOrAnOrder() {
        open("scanner: {bare-serials: true}");
        order(Orders.State.OPEN);
        scan("KWO-1");
        scan(Codes.SLOT + "1");
        assertThatThrownBy(() -> scan("KWO-1")).hasMessageContaining("no part number, serial or lot");

        scan("SCARD1");

        assertStarted(1, new Start("WO-1", null, "CARD1", null, null));
    }

    @Test
    void aCatalogThatBreaksUnderAnOrderDoesNotStopTheScreen() {
        order(Orders.State.OPEN, true);
        scan("WO-1");
        when(sites.catalog()).thenThrow(new IllegalStateException("broken"));

        Tiles tiles = new Tiles(
                station.slots, desk, mock(Printer.class), station.setup, new Notices(), mock(OrderStops.class));

        assertThat(tiles.all(Language.ENGLISH)).hasSize(3);
        assertThat(tiles.orderBar(Language.ENGLISH).toString()).contains("WO-1");
    }

    private void order(Orders.State state) {
        order(state, false);
    }

    private void order(Orders.State state, boolean startOnInsertion) {
        WorkOrder order = new WorkOrder("WO-1", PART, 5, null, null, null, null, null, startOnInsertion);
        when(orders.find("WO-1")).thenReturn(Optional.of(new Orders.Status(order, state, 0)));
    }

    private String scan(String text) {
        return desk.scan(text, ANA).english();
    }

    private void assertStarted(int number, Start start) {
        Slot slot = station.slot(number);
        verify(line).start(slot, slot.port().look().orElseThrow(), start, "ana");
    }
}
