package io.flashline.sat;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Identify;
import io.flashline.ata.Logs;
import io.flashline.ata.Sector;
import io.flashline.ata.Smart;
import io.flashline.card.Context;
import io.flashline.card.Quirk;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Reads a card's SMART data and logs into {@code pages}. */
public record SmartReader(AtaLink link, Map<String, byte[]> pages, Context context) {
    /** Returns false if the card refuses, as it does while SMART is off. An adapter that refuses is an error. */
    public boolean readData() {
        boolean answered = readUnlessAborted(AtaPages.SMART_DATA, Smart.readData());
        if (answered) {
            readUnlessAborted(AtaPages.THRESHOLDS, Smart.readThresholds());
        }
        return answered;
    }

    /** Empty where the answer is lost. Bridges often botch this one command, and the attributes say the same. */
    public Optional<Boolean> askStatus() {
        return DiskException.emptyOn(
                        () -> link.execute(Smart.returnStatus()), Kind.NO_PASS_THROUGH, Kind.TRANSPORT, Kind.REJECTED)
                .flatMap(registers -> registers.flatMap(Smart::healthy));
    }

    /** Only logs that a directory lists, and vendor sectors that the family is known to have: nothing is probed. */
    public void readLogs(Identify card, Set<Quirk> quirks) {
        if (quirks.contains(Quirk.REMAP_DATA)) {
            readListed(AtaPages.REMAP, Smart.readRemap());
        }
        if (quirks.contains(Quirk.WEAR_LEVELS)) {
            readListed(AtaPages.WEAR_LEVELS, Smart.readWearLevels());
        }
        List<Integer> smart = directory(AtaPages.DIRECTORY, Smart.readLog(Logs.DIRECTORY, 1));
        List<Integer> general = card.generalPurposeLogs()
                ? directory(AtaPages.GPL_DIRECTORY, AtaCommand.readLogExt(Logs.DIRECTORY, 0))
                : List.of();
        Stream.of(Logs.SUMMARY_ERRORS, Logs.COMPREHENSIVE_ERRORS, Logs.SELF_TESTS)
                .filter(smart::contains)
                .forEach(log -> readListed(AtaPages.log(log, 0), Smart.readLog(log, 1)));
        Stream.of(Logs.EXTENDED_ERRORS, Logs.PHY_EVENTS)
                .filter(general::contains)
                .forEach(log -> readListed(AtaPages.log(log, 0), AtaCommand.readLogExt(log, 0)));
        if (general.contains(Logs.STATISTICS)) {
            readStatistics(page -> AtaCommand.readLogExt(Logs.STATISTICS, page));
        } else if (smart.contains(Logs.STATISTICS)) {
            // SMART READ LOG always begins at the first page.
            readStatistics(page -> Smart.readLog(Logs.STATISTICS, page + 1));
        }
    }

    void readErrorLog() {
        readListed(AtaPages.log(Logs.SUMMARY_ERRORS, 0), Smart.readLog(Logs.SUMMARY_ERRORS, 1));
    }

    /** Each command's last sector is the page that was asked for. */
    private void readStatistics(IntFunction<AtaCommand> command) {
        IntFunction<Optional<byte[]>> read =
                page -> readListed(AtaPages.log(Logs.STATISTICS, page), command.apply(page));
        for (int page : read.apply(0).map(Logs::statisticsPages).orElse(List.of())) {
            read.apply(page)
                    .ifPresent(bytes -> pages.put(
                            AtaPages.log(Logs.STATISTICS, page),
                            Arrays.copyOfRange(bytes, bytes.length - Sector.BYTES, bytes.length)));
        }
    }

    private List<Integer> directory(String name, AtaCommand command) {
        return readIfSupported(name, command).map(Logs::directory).orElse(List.of()).stream()
                .map(Logs.Size::log)
                .toList();
    }

    private Optional<byte[]> readListed(String name, AtaCommand command) {
        Optional<byte[]> reply = readIfSupported(name, command);
        if (reply.isEmpty()) {
            context.note("The card or its adapter would not give " + name + ".");
        }
        return reply;
    }

    private Optional<byte[]> readIfSupported(String name, AtaCommand command) {
        Optional<byte[]> reply = link.readIfSupported(command);
        reply.ifPresent(bytes -> pages.put(name, bytes));
        return reply;
    }

    private boolean readUnlessAborted(String name, AtaCommand command) {
        Optional<byte[]> reply = DiskException.emptyOn(() -> link.readFilled(command), Kind.REJECTED);
        reply.ifPresent(bytes -> pages.put(name, bytes));
        return reply.isPresent();
    }
}
