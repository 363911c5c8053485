package io.flashline.run;

import io.flashline.ata.Identify;
import io.flashline.ata.Smart;
import io.flashline.birth.HostLogs;
import io.flashline.catalog.Feature;
import io.flashline.catalog.Part;
import io.flashline.disk.Disk;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.health.Dump;
import io.flashline.health.Inspection;
import io.flashline.sat.AtaLink;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a step works with: the open card, the job, and the traveller for its findings. */
public final class Bench implements AutoCloseable {
    private static final Duration REENUMERATION = Duration.ofSeconds(30);

    private final Site site;
    private final Job job;
    private final Dial dial;
    private final Traveller traveller;
    private final Deque<Runnable> afterHandOver = new ArrayDeque<>();
    private Disk disk;
    private @Nullable AtaLink link;
    private @Nullable String admittedSerial;

    Bench(Site site, Job job, Dial dial) {
        this.site = site;
        this.job = job;
        this.dial = dial;
        disk = job.port().open(job.insertion(), Port.Access.OWN);
        traveller = new Traveller(site, job, disk.attachment());
    }

    public Site site() {
        return site;
    }

    public Job job() {
        return job;
    }

    public Dial dial() {
        return dial;
    }

    public Traveller traveller() {
        return traveller;
    }

    public Disk disk() {
        return disk;
    }

    /** The job's part, or else the one that the card says it is. */
    public Optional<Part> part() {
        return Optional.ofNullable(job.part()).or(() -> traveller.identity().flatMap(site.catalog()::recognise));
    }

    public boolean has(Feature feature) {
        return part().filter(part -> part.has(feature)).isPresent();
    }

    /** Reads IDENTIFY and keeps the sector. Empty if there is no pass-through. */
    public Optional<Identify> identify() {
        link = AtaLink.probe(disk).orElse(null);
        Dump dump = new Dump();
        try {
            traveller.identity(link == null ? null : dump.readIdentify(link));
        } finally {
            traveller.keep("", dump);
        }
        return traveller.identity();
    }

    public AtaLink link() {
        return Optional.ofNullable(link).orElseThrow(Inspection::noPassThrough);
    }

    /** The card as it was identified. */
    public Identify identity() {
        return traveller.identity().orElseThrow(Inspection::noPassThrough);
    }

    /** A fresh IDENTIFY, from the same card: the kernel's view alone can miss a swap in a card reader. */
    public Identify reidentify() {
        disk.confirmPresent();
        Identify was = identity();
        Identify now = link().identify();
        Stop.unless(
                now.serial().equals(was.serial()) && now.model().equals(was.model()) && now.sectors() == was.sectors(),
                Cause.REMOVED,
                "Another card is in the slot now.");
        return now;
    }

    public void confirmSameCard() {
        if (traveller.identity().isPresent()) {
            reidentify();
        } else {
            disk.confirmPresent();
        }
    }

    /** Lets the line turn a unit away before it is judged. */
    public void showToGate() {
        unit().ifPresent(job.gate()::screen);
    }

    /** Asks the line whether this unit may be written to, once for each serial that the card has had. */
    public void askGate() {
        unit().filter(card -> !card.serial().equals(admittedSerial)).ifPresent(card -> {
            job.gate().admit(card).ifPresent(traveller::mark);
            admittedSerial = card.serial();
        });
    }

    /** SMART data, with SMART enabled first if it is off. Empty if the card has none. */
    public Optional<Dump> smart() {
        Dump dump = new Dump();
        if (!identity().smartSupported().orElse(true)) {
            return Optional.empty();
        }
        if (!dump.readSmart(link())) {
            if (AtaLink.ifSupported(() -> Optional.of(link().execute(Smart.enable())))
                    .isEmpty()) {
                return Optional.empty();
            }
            traveller.note("SMART was off, and was enabled.");
            dump.readSmart(link());
        }
        return Optional.of(dump).filter(read -> !read.sectors().isEmpty());
    }

    public HostLogs hostLogs() {
        smart();
        return new HostLogs(link(), job.part() != null && job.part().has(Feature.HOST_LOGS));
    }

    /** Lets go of the device while {@code tool} runs, then opens whatever is in the same port. */
    public void handOver(Runnable tool) {
        disk.close();
        tool.run();
        // The card may drop off and come back once or twice, so it has to stay for a moment.
        boolean back = Pause.until(REENUMERATION, () -> {
            Optional<Port.Insertion> seen = job.port().look();
            Pause.of(Duration.ofMillis(300));
            return seen.filter(job.port()::holds).isPresent();
        });
        disk = job.port()
                .open(
                        job.port()
                                .look()
                                .filter(found -> back)
                                .orElseThrow(() -> new Stop(Cause.REMOVED, "The card did not come back in its port.")),
                        Port.Access.OWN);
    }

    /** Work that has to wait until the vendor's tool has made the card usable again. */
    public Deque<Runnable> afterHandOver() {
        return afterHandOver;
    }

    @Override
    public void close() {
        disk.close();
    }

    private Optional<Run.Card> unit() {
        return traveller.card().filter(card -> Serials.isUsable(card.serial()));
    }
}
