package io.flashline.sat;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Logs;
import io.flashline.ata.Sector;
import io.flashline.ata.Smart;
import io.flashline.card.Context;
import io.flashline.card.RecordArea;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The host vendor logs, 80h to 9Fh. SMART must be on. */
public final class HostLogArea implements RecordArea {
    private final AtaLink link;
    private final Runnable flush;
    private final SortedMap<Integer, Integer> sizes = new TreeMap<>();

    /** If the logs are {@code promised}, a card that will not list them has failed. */
    public HostLogArea(AtaLink link, boolean promised) {
        this(link, promised, new WriteCache(link, false, Context.NONE)::flush);
    }

    HostLogArea(AtaLink link, boolean promised, Runnable flush) {
        this.link = link;
        this.flush = flush;
        AtaCommand directory = Smart.readLog(Logs.DIRECTORY, 1);
        (promised ? Optional.of(link.readFilled(directory)) : link.readIfSupported(directory))
                .map(Logs::directory).orElse(List.of()).stream()
                        .filter(size -> size.log() >= Logs.FIRST_HOST_LOG && size.log() <= Logs.LAST_HOST_LOG)
                        .forEach(size -> sizes.put(size.log(), size.sectors() * Sector.BYTES));
        DiskException.unless(
                !promised || !sizes.isEmpty(),
                Kind.REJECTED,
                "The card lists no host vendor logs, though its family has them.");
    }

    @Override
    public SortedMap<Integer, Integer> sizes() {
        return Collections.unmodifiableSortedMap(sizes);
    }

    @Override
    public byte[] read(int log, int bytes) {
        return link.read(Smart.readLog(log, bytes / Sector.BYTES));
    }

    @Override
    public void write(int log, byte[] data) {
        link.perform(Smart.writeLog(log, data));
        flush.run();
    }
}
