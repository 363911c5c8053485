package io.flashline.line;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;

import io.flashline.core.setup.Launch;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.core.setup.Sites;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.Runs;
import io.flashline.core.store.Shelf;
import io.flashline.disk.Port;
import io.flashline.files.Json;
import io.flashline.files.Upload;
import io.flashline.journal.DataFolder;
import io.flashline.rig.SmallParts;
import io.flashline.rig.Wait;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Three real slots on simulated ports, with no server and no database. */
final class Fixture {
    final Setup setup;
    final List<Filing> filed = new CopyOnWriteArrayList<>();
    final Cabinet cabinet = mock(Cabinet.class);
    final Map<String, Port> ports =
            new TreeMap<>(Map.of("1", new SimPort("a"), "2", new SimPort("b"), "3", new SimPort("c")));
    Slots slots;

    Fixture(Path folder, String settings) {
        setup = new Setup(
                Setup.Mode.DEMO,
                Settings.read(new Upload("station.yaml", settings.getBytes(UTF_8), folder)),
                null,
                new DataFolder(folder));
        doAnswer(call -> filed.addAll(List.of((Filing[]) call.getRawArguments()[0])))
                .when(cabinet)
                .file(any(Filing[].class));
        doAnswer(call -> latest(call.getArgument(0), call.getArgument(1)))
                .when(cabinet)
                .find(any(), any());
        restart();
    }

    /** Only what was filed is left. */
    void restart() {
        slots = new Slots(
                new Launch(setup, ports, Optional.empty(), false, false), cabinet, mock(Runs.class), new Sites(setup));
        slots.load();
    }

    Slot slot(int number) {
        return slots.require(String.valueOf(number));
    }

    SimPort port(int number) {
        return (SimPort) ports.get(String.valueOf(number));
    }

    static SimCard card(String serial) {
        return new SimCard(SmallParts.card(Model.F300, serial));
    }

    void insert(int number, String serial) {
        port(number).insert(card(serial));
        awaitCard(number, serial);
    }

    void awaitCard(int number, String serial) {
        Wait.until(serial + " is identified", () -> {
            slots.poll();
            return slot(number).phase() == SlotPhase.READY
                    && slot(number)
                            .card()
                            .filter(card -> card.serial().equals(serial))
                            .isPresent();
        });
    }

    private <T> Optional<T> latest(Shelf<T> shelf, String key) {
        return filed.stream()
                .filter(filing ->
                        filing.kind().equals(shelf.kind()) && filing.key().equals(key))
                .reduce((earlier, later) -> later)
                .map(filing -> Json.read(filing.document().toString(), shelf.type()));
    }
}
