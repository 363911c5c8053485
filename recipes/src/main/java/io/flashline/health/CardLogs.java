package io.flashline.health;

import io.flashline.ata.Logs;
import io.flashline.disk.DiskException;
import java.util.ArrayList;
import java.util.List;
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
                        .decode(Dump.log(log, 0), bytes -> {
                            Logs.Errors found =
                                    log == Logs.EXTENDED_ERRORS ? Logs.extendedErrors(bytes) : Logs.errors(bytes);
                            return List.of(new ErrorLog(log, found.count(), found.entries()));
                        })
                        .stream())
                .toList();
        List<Logs.Counter> statistics = IntStream.range(1, 8)
                .boxed()
                .flatMap(page ->
                        logs.decode(Dump.log(Logs.STATISTICS, page), bytes -> Logs.statistics(page, bytes)).stream())
                .toList();
        return new CardLogs(
                logs.decode(Dump.DIRECTORY, Logs::directory),
                logs.decode(Dump.REMAP, Logs::remap),
                logs.decode(Dump.WEAR_LEVELS, Logs::wearLevels),
                errors,
                logs.decode(Dump.log(Logs.SELF_TESTS, 0), Logs::selfTests),
                statistics,
                logs.decode(Dump.log(Logs.PHY_EVENTS, 0), Logs::phyEvents),
                unreadable);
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
