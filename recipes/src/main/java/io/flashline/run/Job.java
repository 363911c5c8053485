package io.flashline.run;

import io.flashline.birth.BirthRecord;
import io.flashline.catalog.Part;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.disk.PowerSwitch;
import io.flashline.message.Message;
import io.flashline.pool.Pool;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is to be done to the card in one port. The part is null only for the commands that need none. */
public record Job(
        Recipe recipe,
        @Nullable Part part,
        Port port,
        Port.Insertion insertion,
        String slot,
        Ticket ticket,
        Gate gate) {
    public Job {
        if (part != null && part.formFactor().isPlain()) {
            Serials.requireFromLabel(part.partNumber(), ticket.serial());
        }
    }

    /** A recipe that changes nothing also runs on a card that is write-protected. */
    Disk open(Port.Insertion seated) {
        try {
            return port.open(seated, Port.Access.OWN);
        } catch (DiskException e) {
            if (recipe.kind() != Run.Kind.CHECK || e.refusal() != DiskException.Refusal.WRITE_PROTECTED) {
                throw e;
            }
            return port.open(seated, Port.Access.COPY);
        }
    }

    /** After a tool or a power cycle. The card may drop off and come back once or twice, so it has to stay for a moment. */
    Port.Insertion awaitCard() {
        boolean back = Pause.until(Duration.ofSeconds(30), () -> {
            Optional<Port.Insertion> seen = port.look();
            Pause.of(Duration.ofMillis(300));
            return seen.filter(port::holds).isPresent();
        });
        return port.look()
                .filter(found -> back)
                .orElseThrow(() -> new Stop(Cause.REMOVED, "The card did not come back in its port."));
    }

    boolean isForPlainPart() {
        return part != null && part.formFactor().isPlain();
    }

    /** Who runs the card and for what. {@code serial} is the label's, which the card must match. */
    public record Ticket(
            @Nullable String operator,
            @Nullable String order,
            @Nullable String lot,
            @Nullable String serial) {
        public static final Ticket NONE = new Ticket(null, null, null, null);

        public Ticket {
            BirthRecord.requireFits("order", order);
            BirthRecord.requireFits("lot", lot);
        }
    }

    /** The line's say in a run. The command line, an engineer's tool, has none. */
    public interface Gate {
        Gate OPEN = new Gate() {};

        /** As {@link #OPEN}, in a slot that has this switch. */
        static Gate open(PowerSwitch power) {
            return new Gate() {
                @Override
                public Optional<PowerSwitch> power() {
                    return Optional.of(power);
                }
            };
        }

        /** Asked as soon as the card is identified, so that a unit that may not run is not judged either. It throws to refuse. */
        default void screen(Run.Card card) {}

        /** Asked before the first write. It throws {@link Stop} to refuse, and may return a mark for the run. */
        default Optional<String> admit(Run.Card card) {
            return Optional.empty();
        }

        /** As {@link #admit}, for a mark that can be translated. */
        default Optional<Message> admitUnit(Run.Card card) {
            return admit(card).map(Message::plain);
        }

        /** The unit's runs, oldest first. Empty if there is no index of them, and the journal must be searched. */
        default Optional<List<Run>> earlierRuns(Run.Card card) {
            return Optional.empty();
        }

        /** Whether a supervisor has released the unit since this run. */
        default boolean forgives(Run earlier) {
            return false;
        }

        /** Of a pool that a hub lends. Throws {@link Stop} unless a row is at hand, and is false if nothing borrows here. */
        default boolean requireLentRow(String pool) {
            return false;
        }

        /** Of a pool that a hub lends, for a unit that has no row here. Throws {@link Stop} if it gets none. */
        default void giveLentRow(String pool, Pool.Unit unit) {}

        /** The slot's, if it has one. */
        default Optional<PowerSwitch> power() {
            return Optional.empty();
        }

        /** Uses up the next serial of the order's range. */
        default Optional<String> nextSerial() {
            return Optional.empty();
        }
    }
}
