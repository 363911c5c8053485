package io.flashline.health;

import io.flashline.ata.Logs;
import io.flashline.disk.DiskException;
import io.flashline.sat.AtaPages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a card keeps beside its attributes. These inform and do not judge, so a damaged one is only listed. */
public record CardLogs(
        List<Logs.Size> directory,
        List<Logs.ChipSpares> chips,
        List<Logs.WearClass> wearClasses,
        List<ErrorLog> errorLogs,
        List<Logs.SelfTest> selfTests,
        List<Logs.Counter> statistics,
        List<Logs.Counter> phyEvents,
        List<String> unreadable) {
    public record ErrorLog(int log, int count, List<Logs.LoggedError> entries) {}

    public static CardLogs of(Dump dump) {
        List<String> unreadable = new ArrayList<>();
        Reader logs = new Reader(dump, unreadable);
        List<ErrorLog> errors = Stream.of(Logs.SUMMARY_ERRORS, Logs.COMPREHENSIVE_ERRORS, Logs.EXTENDED_ERRORS)
                .flatMap(log -> logs
                        .decode(AtaPages.log(log, 0), bytes -> {
                            Logs.Errors found =
                                    log == Logs.EXTENDED_ERRORS ? Logs.extendedErrors(bytes) : Logs.errors(bytes);
                            return List.of(new ErrorLog(log, found.count(), found.entries()));
                        })
                        .stream())
                .toList();
        List<Logs.Counter> statistics = IntStream.range(1, 8)
                .boxed()
                .flatMap(page ->
                        logs
                                .decode(AtaPages.log(Logs.STATISTICS, page), bytes -> Logs.statistics(page, bytes))
                                .stream())
                .toList();
        return new CardLogs(
                logs.decode(AtaPages.DIRECTORY, Logs::directory),
                logs.decode(AtaPages.REMAP, Logs::remap),
                logs.decode(AtaPages.WEAR_LEVELS, Logs::wearLevels),
                errors,
                logs.decode(AtaPages.log(Logs.SELF_TESTS, 0), Logs::selfTests),
                statistics,
                logs.decode(AtaPages.log(Logs.PHY_EVENTS, 0), Logs::phyEvents),
                unreadable);
    }

    /** A line of a table or a bar of a chart, for pages that know no protocol. {@code of} is the whole that it is a part of. */
    public record Share(long name, long count, long of) {}

    public List<Share> sparesByChip() {
        return chips.stream()
                .map(chip -> new Share(chip.chip(), chip.current(), chip.initial()))
                .toList();
    }

    public List<Share> blocksByWearClass() {
        long all = wearClasses.stream().mapToLong(Logs.WearClass::blocks).sum();
        return wearClasses.stream()
                .map(each -> new Share(each.index(), each.blocks(), all))
                .toList();
    }

    /** The rest, as names and what they say. */
    public List<Map.Entry<String, String>> lines() {
        return Stream.of(
                        errorLogs.stream()
                                .map(log -> Map.entry(
                                        "Errors in log %02Xh".formatted(log.log), Integer.toString(log.count))),
                        selfTests.stream()
                                .map(test -> Map.entry(
                                        "Self-test at " + test.hours() + " h",
                                        test.result() == 0 ? "passed" : "result " + test.result())),
                        Stream.concat(statistics.stream(), phyEvents.stream())
                                .map(counter -> Map.entry(counter.name(), Long.toString(counter.value()))),
                        unreadable.stream().map(problem -> Map.entry("Unreadable", problem)))
                .flatMap(lines -> lines)
                .toList();
    }

    private record Reader(Dump dump, List<String> unreadable) {
        <T> List<T> decode(String name, Function<byte[], List<T>> decoder) {
            try {
                return dump.get(name).map(decoder).orElse(List.of());
            } catch (DiskException e) {
                unreadable.add(e.getMessage());
                return List.of();
            }
        }
    }
}
