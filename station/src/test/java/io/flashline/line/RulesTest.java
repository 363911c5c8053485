package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import io.flashline.catalog.FormFactor;
import io.flashline.catalog.Part;
import io.flashline.core.label.Printer;
import io.flashline.core.mes.Mes;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.store.RunRow;
import io.flashline.core.units.Releases;
import io.flashline.files.Names;
import io.flashline.line.fixture.Switches;
import io.flashline.line.store.Indexer;
import io.flashline.message.Message;
import io.flashline.run.Cause;
import io.flashline.run.Job;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RulesTest {
    private static final Run.Card CARD =
            new Run.Card("MODEL", "AB0007", "1.0", 4096, 512, null, null, FormFactor.CFAST, null);

    private final List<RunRow> history = new ArrayList<>();
    private final Mes mes = mock(Mes.class);
    private Fixture station;
    private Rules rules;

    @BeforeEach
    void open(@TempDir Path folder) {
        station = new Fixture(folder, "rules: {retests: 1}");
        Releases releases = mock(Releases.class);
        when(releases.runsSinceRelease(CARD.serial())).thenReturn(history);
        rules = new Rules(
                station.setup,
                station.slots,
                releases,
                mock(Indexer.class),
                mes,
                order -> Optional.empty(),
                mock(Printer.class),
                new Switches(station.setup));
        station.insert(1, CARD.serial());
    }

    @Test
    void aNewUnitIsAdmittedWithTheMarkOfTheMes() {
        when(mes.admit(any(), any(), any(), any())).thenReturn(Optional.of(Message.plain("The MES was not asked.")));
        assertThat(admit(null)).hasValue("The MES was not asked.");
    }

    @Test
    void aUnitThatHasPassedIsHeldBeforeTheMesHearsOfIt() {
        ran(Outcome.PASS, null);
        assertHeld(null, Cause.ALREADY_PASSED);
        verifyNoInteractions(mes);
    }

    @Test
    void onlyFailuresOfTheCardUseUpItsRetests() {
        List.of(Cause.TOO_SLOW, Cause.WRONG_PART, Cause.TIMEOUT, Cause.REMOVED)
                .forEach(cause -> ran(cause.outcome(), Names.of(cause)));
        assertThat(admit(null)).isEmpty();
        ran(Outcome.FAIL, Names.of(Cause.TOO_SLOW));
        assertHeld(null, Cause.RETEST_LIMIT);
    }

    @Test
    void aSerialThatAnotherCardHadIsHeld() {
        ran(Outcome.ERROR, Names.of(Cause.TIMEOUT)).card = "OTHER, 8192 sectors";
        assertHeld(null, Cause.DUPLICATE_SERIAL);
    }

    @Test
    void aTwinIsHeldOnlyWhileTheOtherIsInItsSlot() {
        station.insert(2, CARD.serial());
        assertHeld(null, Cause.DUPLICATE_SERIAL);
        station.port(2).pull();
        assertThat(admit(null)).isEmpty();
    }

    @Test
    void theSerialMustLieInTheOrdersRange() {
        assertThat(admit(order("AB0007"))).isEmpty();
        assertHeld(order("AB0006"), Cause.NOT_IN_ORDER);
    }

    private static WorkOrder order(String lastSerial) {
        return new WorkOrder("WO-1", "F300", 5, null, null, null, "AB0001", lastSerial, false);
    }

    private RunRow ran(Outcome outcome, String code) {
        RunRow row = new RunRow();
        row.id = UUID.randomUUID();
        row.kind = Run.Kind.PROVISION;
        row.outcome = outcome;
        row.code = code;
        row.card = RunRow.identity(CARD);
        history.add(row);
        return row;
    }

    private Optional<String> admit(WorkOrder order) {
        return rules.gate(station.slot(1), mock(Part.class), order, Job.Ticket.NONE)
                .admitUnit(CARD)
                .map(Message::english);
    }

    private void assertHeld(WorkOrder order, Cause cause) {
        assertThatThrownBy(() -> admit(order))
                .isInstanceOfSatisfying(
                        Stop.class, stop -> assertThat(stop.why()).isEqualTo(cause));
    }
}
