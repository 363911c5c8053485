package io.flashline.line;

import io.flashline.catalog.Catalog;
import io.flashline.files.BadInput;
import io.flashline.health.Inspection;
import io.flashline.learn.Sample;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The cards that sit in the slots between runs, as samples to learn a part from. */
@Singleton
public class SlotSamples {
    private static final int PATIENCE_SECONDS = 60;

    private final Slots slots;

    SlotSamples(Slots slots) {
        this.slots = slots;
    }

    /** Each card by its model and serial. */
    public Map<String, String> cardsBySlot() {
        Map<String, String> cards = new LinkedHashMap<>();
        slots.all().stream()
                .filter(slot -> slot.phase() == Slot.Phase.READY || slot.phase() == Slot.Phase.DONE)
                .forEach(slot -> cards.put(
                        slot.name(), slot.card().map(Slot.Card::describe).orElse("a card")));
        return cards;
    }

    public Sample read(String name, Catalog catalog) {
        String slot = "The card in slot " + name;
        Future<Inspection> card = slots.require(name).look(disk -> Inspection.ofDisk(disk, catalog));
        try {
            return new Sample(slot, card.get(PATIENCE_SECONDS, TimeUnit.SECONDS));
        } catch (ExecutionException e) {
            throw new BadInput(slot + " cannot be read. " + (e.getCause() == null ? e : e.getCause()).getMessage());
        } catch (TimeoutException e) {
            throw new BadInput(slot + " does not answer.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
