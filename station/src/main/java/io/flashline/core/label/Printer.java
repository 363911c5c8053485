package io.flashline.core.label;

import io.flashline.core.access.Audit;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.SettingsTrial;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Runs;
import io.flashline.files.BadInput;
import io.flashline.message.Message;
import io.flashline.run.Run;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Sends labels to a network printer, in order and aside from the slots. A fault is shown, and changes no verdict. */
@Singleton
public class Printer implements SettingsTrial {

    private final Setup setup;
    private final Cabinet cabinet;
    private final Runs runs;
    private final DueLabels due;
    private final ExecutorService queue = Executors.newSingleThreadExecutor(work -> new Thread(work, "printer"));

    private final Queue<String> queued = new ConcurrentLinkedQueue<>();

    private volatile boolean stalled;

    /** By serial, until each is reprinted. */
    private final Map<String, Message> missed = Collections.synchronizedMap(new LinkedHashMap<>());

    Printer(Setup setup, Cabinet cabinet, Runs runs) {
        this.setup = setup;
        this.cabinet = cabinet;
        this.runs = runs;
        this.due = new DueLabels(setup.data().root().resolve("labels-due"));
    }

    /** Names the passed units that the last stop left waiting. It prints nothing, since a label may have gone out. */
    public void load() {
        if (setup.settings().printer() != null) {
            due.load(serial -> runs.of(serial).currentPass().isPresent())
                    .forEach(serial -> miss(serial, LinePhrase.LABEL_WAS_DUE));
        }
    }

    /** Comes before a run can pass, so that there is no moment at which a stop loses its label unnoticed. */
    public void expect(String serial) {
        if (setup.settings().printer() != null) {
            due.add(serial);
        }
    }

    public void printIfPassed(Run run) {
        Settings.Printer printer = setup.settings().printer();
        if (printer == null) {
            return;
        }
        String serial = run.serial();
        if (run.provisioned()) {
            due.add(serial);
            queued.add(serial);
            queue.execute(() -> {
                send(printer, run);
                queued.remove(serial);
            });
        } else if (run.wrote() || !(queued.contains(serial) || missed.containsKey(serial))) {
            settle(serial);
        }
    }

    /** Throws BadInput for a lot that would leave passed units without a label. */
    public void requirePrintable(String part, @Nullable String lot) {
        Optional<SiteLabel> own = siteLabel();
        if (own.isPresent()) {
            own.get().zpl(name -> name.equals("part") ? part : name.equals("lot") && lot != null ? lot : "");
        } else if (setup.settings().printer() == null) {
            Label.requirePossible(part, lot);
        } else {
            Label.requirePrintable(part, lot);
        }
    }

    /** Returns what to tell the user. */
    public Message reprint(Run run, String by) {
        requireCurrent(run);
        BadInput.unless(setup.settings().printer() != null, LinePhrase.NO_PRINTER);
        // Where there can be no label, the one who asks is told why, and not that it is on its way.
        zpl(run);
        cabinet.file(Audit.of(by, "reprint", run.serial()));
        printIfPassed(run);
        return LinePhrase.REPRINTING.with(run.serial());
    }

    public Optional<Message> fault() {
        synchronized (missed) {
            return missed.entrySet().stream()
                    .findFirst()
                    .map(first -> (missed.size() > 1
                                    ? LinePhrase.LABELS_MISSED.with(first.getKey(), missed.size() - 1)
                                    : LinePhrase.LABEL_MISSED.with(first.getKey()))
                            .then(first.getValue())
                            .then(LinePhrase.REPRINT_IT))
                    .or(() -> Optional.<Message>of(LinePhrase.PRINTER_EMPTY).filter(said -> stalled));
        }
    }

    @Override
    public String section() {
        return "printer";
    }

    @Override
    public String tryOut() throws IOException {
        Settings.Printer printer =
                Optional.ofNullable(setup.settings().printer()).orElseThrow(() -> new BadInput(LinePhrase.NO_PRINTER));
        PrinterLink.Status status = PrinterLink.send(
                printer,
                siteLabel()
                        .map(own -> own.zpl(name -> "TEST"))
                        .orElseGet(() -> Label.of("TEST", "TEST", null, setup.station(), "NO UNIT")
                                .zpl(setup.settings().label())));
        BadInput.unless(status != PrinterLink.Status.STALLED, LinePhrase.PRINTER_EMPTY);
        return "A test label was sent."
                + (status == PrinterLink.Status.UNKNOWN
                        ? " The printer told no status, so a lack of paper will not be noticed."
                        : "");
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofSeconds(3), this::askAgain);
    }

    Optional<SiteLabel> siteLabel() {
        return SiteLabel.of(setup.settings().label(), setup.data());
    }

    String zpl(Run run) {
        Settings settings = setup.settings();
        return siteLabel()
                .map(own -> own.zpl(run, settings.zone()))
                .orElseGet(() -> Label.of(run, settings.zone()).zpl(settings.label()));
    }

    /** A unit that has failed since gets no label for its old pass. */
    void requireCurrent(Run run) {
        BadInput.unless(runs.of(run.serial()).isCurrentPass(run.id()), LinePhrase.NO_LABEL_FOR_RUN);
    }

    private void send(Settings.Printer printer, Run run) {
        try {
            stalled = PrinterLink.send(printer, zpl(run)) == PrinterLink.Status.STALLED;
            settle(run.serial());
        } catch (IOException e) {
            miss(run.serial(), LinePhrase.PRINTER.with(e.getMessage()));
        } catch (RuntimeException | Error e) {
            // No reprint could end this notice, so a restart must.
            due.remove(run.serial());
            miss(run.serial(), e instanceof BadInput bad ? bad : Message.plain("Unexpected fault: " + e + "."));
        }
    }

    private void askAgain() {
        Settings.Printer printer = setup.settings().printer();
        try {
            if (stalled) {
                stalled = printer != null && PrinterLink.send(printer, "") != PrinterLink.Status.READY;
            }
        } catch (IOException e) {
            Log.debug("The printer is asked again.", e);
        }
    }

    private void settle(String serial) {
        due.remove(serial);
        missed.remove(serial);
    }

    private void miss(String serial, Message why) {
        missed.put(serial, why);
        Log.warn(LinePhrase.LABEL_MISSED.with(serial).then(why).english());
    }
}
