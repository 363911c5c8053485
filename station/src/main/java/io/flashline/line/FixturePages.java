package io.flashline.line;

import static java.util.Objects.requireNonNull;

import io.flashline.core.setup.FixtureSettings;
import io.flashline.core.setup.Setup;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.web.Frames;
import io.flashline.core.web.Pages;
import io.flashline.core.web.Rights;
import io.flashline.disk.DiskException;
import io.flashline.disk.Pause;
import io.flashline.disk.PowerSwitch;
import io.flashline.line.fixture.Switches;
import io.flashline.refusal.Conflict;
import io.flashline.refusal.NotFound;
import io.flashline.ui.Cell;
import io.flashline.ui.Grid;
import io.flashline.ui.ListPage;
import io.flashline.ui.Reply;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Tries each lamp and switch, and shows the sockets' wear. */
@LineOnly
@Path("/slots/fixture")
@Produces(Pages.HTML)
@RolesAllowed(Rights.SUPERVISOR)
public class FixturePages {
    private static final String PATH = "/slots/fixture";

    private final Frames frames;
    private final Setup setup;
    private final Slots slots;
    private final Line line;
    private final Lamps lamps;
    private final Switches switches;
    private final SocketWear wear;
    private final Desk desk;

    FixturePages(
            Frames frames,
            Setup setup,
            Slots slots,
            Line line,
            Lamps lamps,
            Switches switches,
            SocketWear wear,
            Desk desk) {
        this.desk = desk;
        this.frames = frames;
        this.setup = setup;
        this.slots = slots;
        this.line = line;
        this.lamps = lamps;
        this.switches = switches;
        this.wear = wear;
    }

    @GET
    public TemplateInstance page() {
        FixtureSettings fixture = setup.settings().fixture();
        List<List<Cell>> rows = new ArrayList<>();
        if (fixture != null) {
            for (Slot slot : slots.all()) {
                FixtureSettings.Wiring wiring =
                        fixture.slots().getOrDefault(slot.name(), new FixtureSettings.Wiring(null, null, null, null));
                long used = wear.insertions(slot);
                rows.add(List.of(
                        Cell.of(slot.name()),
                        lamp("Busy", wiring.busy()),
                        lamp("Pass", wiring.pass()),
                        lamp("Fail", wiring.fail()),
                        wiring.power() == null
                                ? Cell.of("by hand")
                                : Cell.button("Off and on", PATH + "/" + slot.name() + "/power"),
                        Cell.of(used + " of " + fixture.insertions())
                                .toned(used >= fixture.insertions() ? "error" : ""),
                        Cell.button("It has a new socket", PATH + "/" + slot.name() + "/socket")));
            }
            FixtureSettings.StackLight stack = fixture.stackLight();
            rows.add(List.of(
                    Cell.of("Stack light"),
                    lamp("Amber", stack.amber()),
                    lamp("Green", stack.green()),
                    lamp("Red", stack.red()),
                    Cell.of(""),
                    Cell.of(""),
                    Cell.of("")));
        }
        return new ListPage(
                frames.at("/slots"),
                "Fixture",
                "A lamp that is tried blinks for three seconds.",
                List.of(),
                new Grid(
                        List.of("Slot", "Busy", "Pass", "Fail", "Power", "Insertions", "Socket"),
                        rows,
                        "This station has no fixture."),
                List.of());
    }

    @POST
    @Path("lamps/{coil}")
    public TemplateInstance tryLamp(int coil) {
        lamps.tryOut();
        lamps.blink(coil);
        return new Reply(true, "The lamp on coil " + coil + " blinks now.");
    }

    @POST
    @Path("{name}/power")
    public TemplateInstance tryPower(String name) {
        Slot slot = slots.require(name);
        PowerSwitch power =
                switches.of(name, slot.port().port()).orElseThrow(NotFound.of("power switch of slot " + name));
        AtomicBoolean left = new AtomicBoolean();
        boolean hadCard = slot.port().look().isPresent();
        line.betweenRuns(name, () -> {
            if (hadCard) {
                // It comes back as a card that was just put in.
                Conflict.unless(
                        slot.phase() == SlotPhase.READY && !desk.startsOnInsertion(),
                        "Try it with a card that waits for its scan, and with no order that starts on insertion.");
                slot.requireUnused();
            }
            power.obstacle().ifPresent(why -> {
                throw new Conflict(why);
            });
            try {
                try {
                    power.set(false);
                    left.set(Pause.until(
                            Duration.ofSeconds(3),
                            () -> hadCard && slot.port().look().isEmpty()));
                } finally {
                    power.set(true);
                }
            } catch (DiskException e) {
                throw new Conflict(requireNonNull(e.getMessage()));
            }
        });
        return new Reply(
                left.get() || !hadCard,
                "Slot " + name + " was switched off and on. "
                        + (!hadCard
                                ? "It has no card to show that."
                                : left.get() ? "Its card went away." : "Its card stayed."));
    }

    @POST
    @Path("{name}/socket")
    public Response renew(String name) {
        wear.renew(slots.require(name), frames.user());
        return Pages.goTo(PATH);
    }

    private static Cell lamp(String name, @Nullable Integer coil) {
        return coil == null ? Cell.of("") : Cell.button(name + ", coil " + coil, PATH + "/lamps/" + coil);
    }
}
