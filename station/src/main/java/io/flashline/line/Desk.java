package io.flashline.line;

import static java.util.Objects.requireNonNullElse;

import io.flashline.barcode.Barcodes;
import io.flashline.barcode.Keyboards;
import io.flashline.barcode.Scan;
import io.flashline.core.access.Presence;
import io.flashline.core.label.Printer;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.mes.Mes;
import io.flashline.core.orders.Orders;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.setup.Setup;
import io.flashline.core.setup.Sites;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.slots.Start;
import io.flashline.core.web.Pages;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.message.Message;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The conversation with the scanner. A station has one, whichever browser the scans come from. */
@Singleton
public class Desk {
    private final Setup setup;
    private final Slots slots;
    private final Line line;
    private final Orders orders;
    private final Sites sites;
    private final Mes mes;
    private final Printer printer;
    private final Changes changes;

    // Volatile, so that the screen reads them without waiting for a scan that is asking the MES.
    private volatile @Nullable Presence operator;
    private volatile @Nullable String order;
    private volatile @Nullable String recipe;
    private volatile @Nullable Pick pick;

    Desk(Setup setup, Slots slots, Line line, Orders orders, Sites sites, Mes mes, Printer printer, Changes changes) {
        this.setup = setup;
        this.slots = slots;
        this.line = line;
        this.orders = orders;
        this.sites = sites;
        this.mes = mes;
        this.printer = printer;
        this.changes = changes;
    }

    /** Returns what to tell the operator, or throws it. */
    public synchronized Message scan(String typed, Presence who) {
        String by = who.user();
        String text = Barcodes.bare(typed);
        takeOver(who);
        slots.poll();
        try {
            return text.startsWith(Codes.PREFIX)
                    ? command(text, by)
                    : known(text).map(this::select).orElseGet(() -> labelOrOrder(typed, text, by));
        } catch (BadInput e) {
            throw isKnown(text)
                    ? e
                    : Keyboards.fault(text, this::isKnown).map(BadInput::new).orElse(e);
        } finally {
            changes.announce();
        }
    }

    public boolean startsOnInsertion() {
        return order().filter(status -> startsOnInsertion(status.order())).isPresent();
    }

    /** A card whose serial is only on its label waits for that scan, whatever its order says. */
    boolean startsOnInsertion(WorkOrder chosen) {
        return chosen.startOnInsertion() && !isPlain(chosen.part());
    }

    /** The order goes on into the next shift. A recipe or slot that someone else scanned does not. */
    void takeOver(Presence who) {
        Presence before = operator;
        if (before != null && !before.user().equals(who.user())) {
            recipe = null;
            pick = null;
        }
        operator = who;
    }

    /** Whoever scanned last, while they are signed in. */
    Optional<String> operator() {
        return Optional.ofNullable(operator)
                .filter(who -> who.lasts().getAsBoolean())
                .map(Presence::user);
    }

    public Optional<Orders.Status> order() {
        return Optional.ofNullable(order).flatMap(orders::find);
    }

    /** For work without an order. */
    String recipe() {
        return requireNonNullElse(recipe, setup.settings().recipe());
    }

    boolean isPicked(Slot slot) {
        Pick now = pick;
        return now != null
                && now.slot().equals(slot)
                && !now.isVoid()
                && !slot.port().isInDoubt();
    }

    private Message command(String text, String by) {
        if (text.startsWith(Codes.SLOT)) {
            pick = null;
            String name = text.substring(Codes.SLOT.length());
            Slot slot = slots.find(name).orElseThrow(() -> new BadInput(LinePhrase.NO_SUCH_SLOT.with(name)));
            pick = Pick.of(slot);
            return (slot.phase() == SlotPhase.RUNNING ? LinePhrase.IS_RUNNING : LinePhrase.SCAN_LABEL).with(name);
        }
        if (text.startsWith(Codes.RECIPE)) {
            BadInput.unless(order == null, LinePhrase.ORDER_DECIDES);
            recipe = sites.recipes().require(text.substring(Codes.RECIPE.length()));
            return LinePhrase.RECIPE_CHOSEN.with(recipe);
        }
        switch (text) {
            case Keyboards.CALIBRATION -> {
                return LinePhrase.CALIBRATED;
            }
            case Codes.END_ORDER -> {
                order = null;
                return LinePhrase.ORDER_ENDED;
            }
            case Codes.CANCEL -> {
                Slot slot = takePick().slot();
                slots.cancel(slot, by);
                return LinePhrase.STOPS.with(slot.name());
            }
            case Codes.REPRINT -> {
                if (!(takePick().slot().state() instanceof Slot.Done done)) {
                    throw new BadInput(LinePhrase.NO_FINISHED_CARD);
                }
                return printer.reprint(done.run(), by);
            }
            default ->
                throw new BadInput(
                        text.startsWith("FL-CAL") ? LinePhrase.LAYOUTS_DIFFER : LinePhrase.NO_COMMAND.with(text));
        }
    }

    /** An order that the station has. If it came from the MES, as the MES has it now. */
    private Optional<Orders.Status> known(String number) {
        return orders.find(number).map(here -> mes.orderNow(number).orElse(here));
    }

    private Message select(Orders.Status status) {
        WorkOrder chosen = status.order();
        status.obstacle().or(() -> line.whyStopped(chosen)).ifPresent(why -> {
            throw new BadInput(why);
        });
        order = chosen.order();
        recipe = null;
        pick = null;
        return (startsOnInsertion(chosen) ? LinePhrase.ORDER_ON_INSERTION : LinePhrase.ORDER_CHOSEN)
                .with(chosen.order());
    }

    private Message labelOrOrder(String typed, String text, String by) {
        // A bare serial may begin like a data identifier, so the cards are asked first.
        if (slots.holder(text).isPresent()) {
            return label(null, text, null, by);
        }
        Barcodes barcodes =
                new Barcodes(sites.catalog(), setup.settings().scanner().separator());
        Optional<Scan> read = barcodes.read(typed);
        if (read.isEmpty() && isAwaitedSerial(text)) {
            return label(null, text, null, by);
        }
        boolean unitLabel = read.filter(scan -> scan.format() != Scan.Format.DATA_IDENTIFIER
                        ? scan.order() == null || scan.serial() != null
                        : text.startsWith("1P") || slots.holder(scan.serial()).isPresent())
                .isPresent();
        if (pick == null
                && !unitLabel
                && Keyboards.diagnose(text, this::isKnown).isEmpty()) {
            Optional<String> coded = read.map(Scan::order);
            Optional<Orders.Status> found =
                    coded.flatMap(this::known).or(() -> mes.order(text)).or(() -> coded.flatMap(mes::order));
            if (found.isPresent()) {
                return select(found.get());
            }
            Optional<String> meant = Names.likely(
                    text,
                    orders.latest(0, Pages.ROWS).stream()
                            .map(status -> status.order().order())
                            .toList());
            Message unknown = LinePhrase.UNKNOWN_ORDER.with(text);
            BadInput.unless(
                    coded.isEmpty() && meant.isEmpty(),
                    meant.map(number -> unknown.then(LinePhrase.NEAREST_ORDER.with(number)))
                            .orElse(unknown));
        }
        Scan scan = barcodes.require(typed);
        if (setup.settings().scanner().bareSerials() && mayBeBareSerial(scan)) {
            return label(null, text, null, by);
        }
        BadInput.unless(
                scan.partNumber() != null || scan.serial() != null || scan.lot() != null, LinePhrase.EMPTY_BARCODE);
        return label(scan.partNumber(), scan.serial(), scan.lot(), by);
    }

    private Message label(@Nullable String part, @Nullable String serial, @Nullable String lot, String by) {
        Pick card = (pick != null
                        ? takePick()
                        : Pick.of(slots.holder(serial)
                                .or(slots::onlyReady)
                                .orElseThrow(() -> new BadInput(LinePhrase.SLOT_FIRST))))
                .with(part, serial, lot);
        boolean needsPart = card.part() == null && (order == null || card.serial() == null);
        if (needsPart || (card.serial() == null && (setup.settings().rules().requireSerial() || isPlain(card)))) {
            pick = card;
            return (needsPart ? LinePhrase.SCAN_PART : LinePhrase.SCAN_SERIAL)
                    .with(card.slot().name());
        }
        line.start(card.slot(), card.insertion(), new Start(order, card.part(), card.serial(), card.lot(), recipe), by);
        // No card confirms a plain part's serial, so the operator is shown how it was read.
        return isPlain(card)
                ? LinePhrase.STARTED_AS.with(card.slot().name(), card.serial())
                : LinePhrase.STARTED.with(card.slot().name());
    }

    /** Any text could be a serial, so it is taken only for a slot that waits for it, and never if it is nearly a part number. */
    private boolean isAwaitedSerial(String text) {
        Pick now = pick;
        return now != null
                && now.serial() == null
                && isPlain(now)
                && Names.likely(text, sites.catalog().numbers()).isEmpty()
                && Keyboards.diagnose(text, this::isKnown).isEmpty();
    }

    /** Such as SN4711, unless what follows its first letter is a part, an order or the serial of a card in a slot. */
    private boolean mayBeBareSerial(Scan scan) {
        return scan.format() == Scan.Format.DATA_IDENTIFIER
                && scan.note() != null
                && scan.partNumber() == null
                && slots.holder(scan.serial()).isEmpty()
                && Optional.ofNullable(scan.order()).flatMap(orders::find).isEmpty();
    }

    private boolean isPlain(Pick card) {
        return Optional.ofNullable(card.part())
                .or(() -> order().map(status -> status.order().part()))
                .filter(this::isPlain)
                .isPresent();
    }

    private boolean isPlain(String part) {
        return sites.catalog()
                .find(part)
                .filter(known -> known.formFactor().isPlain())
                .isPresent();
    }

    private Pick takePick() {
        Pick taken = pick;
        pick = null;
        if (taken == null) {
            throw new BadInput(LinePhrase.SLOT_FIRST);
        }
        BadInput.unless(!taken.isVoid(), LinePhrase.SCAN_VOID.with(taken.slot().name()));
        return taken;
    }

    private boolean isKnown(String text) {
        return Codes.isOne(text)
                || slots.holder(text).isPresent()
                || orders.find(text).isPresent();
    }
}
