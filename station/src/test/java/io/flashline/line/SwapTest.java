package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.card.Context;
import io.flashline.core.slots.SlotPhase;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.recipe.Recipes;
import io.flashline.rig.SmallParts;
import io.flashline.rig.Wait;
import io.flashline.run.Job;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.flashline.run.Runner;
import io.flashline.run.Site;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cards that come and go without the kernel being told. */
class SwapTest {
    private final SimPort port = new SimPort("pata");
    private final List<Port.Access> opens = new CopyOnWriteArrayList<>();
    private volatile Runnable onOpen = () -> {};
    private Fixture station;
    private Slot slot;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        station = new Fixture(SmallParts.dataFolder(folder), "port: 0");
        station.ports.put("1", new Port() {
            @Override
            public String name() {
                return port.name();
            }

            @Override
            public Optional<Insertion> look() {
                return port.look();
            }

            @Override
            public Disk open(Insertion insertion, Access access) {
                opens.add(access);
                onOpen.run();
                return port.open(insertion, access);
            }
        });
        station.restart();
        slot = station.slot(1);
        port.insert(Fixture.card("FIRST1"));
        station.awaitCard(1, "FIRST1");
    }

    @Test
    void aPassGoesWithItsCardAndTheNextCardCanBeRun() {
        assertThat(run(() -> {}).outcome()).isEqualTo(Outcome.PASS);
        port.swapUnannounced(Fixture.card("SECOND2"));
        station.awaitCard(1, "SECOND2");
        Run second = run(() -> {});
        assertThat(second.outcome()).isEqualTo(Outcome.PASS);
        assertThat(second.serial()).isEqualTo("SECOND2");
    }

    @Test
    void aSwapAtTheVeryEndOfARunDoesNotInheritItsPass() {
        start(() -> port.swapUnannounced(Fixture.card("SECOND2")));
        station.awaitCard(1, "SECOND2");
        assertThat(slot.state()).isInstanceOf(Slot.Ready.class);
    }

    @Test
    void aPulledCardLeavesAnEmptySlotThatTakesTheNext() {
        Run pass = run(() -> {});
        port.pullUnannounced();
        await(SlotPhase.EMPTY);
        awaitChecks();
        assertThat(slot.state()).isEqualTo(new Slot.Empty(pass));
        assertThat(slot.card()).isEmpty();
        port.swapUnannounced(Fixture.card("SECOND2"));
        station.awaitCard(1, "SECOND2");
    }

    @Test
    void aPickAndAStartThatWereMeantForTheOldCardAreVoid() {
        Pick pick = Pick.of(slot);
        port.swapUnannounced(Fixture.card("SECOND2"));
        station.awaitCard(1, "SECOND2");
        assertThat(pick.isVoid()).isTrue();
        assertThatThrownBy(() -> slot.port().open(pick.insertion(), Port.Access.OWN))
                .isInstanceOf(DiskException.class);
    }

    @Test
    void aCardOfAnotherSizeSaysWhatToDoAndIsReadyOnceTheKernelKnows() {
        SimCard larger = new SimCard(CardSpec.of(Model.F300, "F300", "LARGE3", 16_007_040));
        port.swapUnannounced(larger);
        await(SlotPhase.FAULT);
        assertThat(((Slot.Faulty) slot.state()).message()).contains("8.20 GB", "flashline ports --rescan pata");
        port.insert(larger);
        station.awaitCard(1, "LARGE3");
    }

    @Test
    void aVerdictIsHiddenWhileTheCardIsSlowToAnswerAndComesBackWithIt() {
        Run pass = run(() -> {});
        CompletableFuture<Void> answer = new CompletableFuture<>();
        onOpen = answer::join;
        await(SlotPhase.EMPTY);
        assertThat(slot.card()).isEmpty();
        answer.complete(null);
        await(SlotPhase.DONE);
        assertThat(((Slot.Done) slot.state()).run()).isSameAs(pass);
    }

    @Test
    void aCardThatDiedInItsRunKeepsItsVerdict() {
        onOpen = () -> {
            if (slot.phase() == SlotPhase.RUNNING && opens.get(opens.size() - 1) == Port.Access.OWN) {
                port.pullUnannounced();
            }
        };
        assertThat(run(() -> {}).outcome()).isEqualTo(Outcome.ERROR);
        awaitChecks();
        assertThat(slot.phase()).isEqualTo(SlotPhase.DONE);
    }

    @Test
    void aCardThatStaysKeepsItsVerdictAndIsOnlyOpenedForReading() {
        run(() -> {});
        awaitChecks();
        assertThat(opens).containsOnly(Port.Access.LOOK);
        assertThat(slot.phase()).isEqualTo(SlotPhase.DONE);
    }

    @Test
    void aDiskThatTheStationMayNotOwnIsNotAsked() {
        Socket socket = new Socket(station.ports.get("1"), () -> Context.NONE);
        opens.clear();
        socket.check();
        assertThat(opens).isEmpty();
    }

    private void awaitChecks() {
        opens.clear();
        Wait.until("the card has been asked twice", () -> {
            station.slots.poll();
            return opens.size() > 2;
        });
    }

    private void await(SlotPhase phase) {
        Wait.until("the slot is " + phase, () -> {
            station.slots.poll();
            return slot.phase() == phase;
        });
    }

    private Run run(Runnable atTheEnd) {
        start(atTheEnd);
        await(SlotPhase.DONE);
        return ((Slot.Done) slot.state()).run();
    }

    private void start(Runnable atTheEnd) {
        Site site = station.setup.site();
        Job job = new Job(
                Recipes.of(site).named("production"),
                site.catalog().require("F300"),
                slot.port(),
                slot.port().look().orElseThrow(),
                "1",
                Job.Ticket.NONE,
                Job.Gate.OPEN);
        slot.begin(
                job,
                dial -> {
                    Run run = Runner.run(site, job, dial);
                    atTheEnd.run();
                    return run;
                },
                () -> {});
    }
}
