package io.flashline.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.content.Master;
import io.flashline.disk.Disk;
import io.flashline.disk.Port;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.recipe.Library;
import io.flashline.refusal.Conflict;
import io.flashline.run.Dial;
import io.flashline.run.Stop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** One reading of a slot's card into the library: the image, and beside it NAME.bmap. It runs on the slot's own thread. */
final class MasterRead {
    /** How it ended. */
    record End(boolean kept, String message) {}

    private final Port port;
    private final Port.Insertion insertion;
    private final Library library;
    private final String name;
    private final Consumer<Library.Item> added;
    private final Dial dial = new Dial();
    private final Future<End> end;
    private String bmap = "";

    private MasterRead(
            Slot slot, Port.Insertion insertion, Library library, String name, Consumer<Library.Item> added) {
        this.port = slot.port();
        this.insertion = insertion;
        this.library = library;
        this.name = name;
        this.added = added;
        // A look would put up with a mounted card, so the card is opened again, to be copied.
        end = slot.look(unused -> read());
    }

    static MasterRead begin(Slot slot, Library library, String name, Consumer<Library.Item> added) {
        Master.requireEnding(name);
        for (String file : List.of(name, name + ".bmap")) {
            Conflict.unless(
                    library.find(file).isEmpty(),
                    "The library has a file called " + file + ". Give this one a new name, or delete that one.");
        }
        Port.Insertion insertion = slot.requireCard();
        slot.port().misfit(insertion).ifPresent(why -> {
            throw new Conflict(why);
        });
        return new MasterRead(slot, insertion, library, name, added);
    }

    /** Empty while it is under way. */
    Optional<End> end() {
        try {
            return end.isDone() ? Optional.of(end.get()) : Optional.empty();
        } catch (ExecutionException | InterruptedException e) {
            return Optional.of(new End(
                    false,
                    e.getCause() instanceof RuntimeException cause
                            ? describe(cause)
                            : "The station has a fault: " + e));
        }
    }

    Dial dial() {
        return dial;
    }

    /** Whether another card has been put in since. */
    boolean isOutdated() {
        return end.isDone() && port.look().filter(now -> !now.equals(insertion)).isPresent();
    }

    private End read() {
        String left = " Nothing was kept.";
        try (Disk card = port.open(insertion, Port.Access.COPY)) {
            Library.Item image = library.add(
                    name,
                    null,
                    null,
                    out -> bmap = Master.pack(card, name, out, dial.moving(RunPhrase.READING, card.bytes())));
            left = " The image was kept, without its bmap.";
            added.accept(image);
            added.accept(library.add(name + ".bmap", null, null, out -> out.write(bmap.getBytes(UTF_8))));
            return new End(true, name + " is in the library.");
        } catch (IOException e) {
            return new End(false, describe(new UncheckedIOException(e)) + left);
        } catch (RuntimeException e) {
            return new End(false, describe(e) + left);
        }
    }

    private static String describe(RuntimeException e) {
        return e instanceof Conflict conflict
                ? conflict.getMessage()
                : Stop.of(e).getMessage();
    }
}
