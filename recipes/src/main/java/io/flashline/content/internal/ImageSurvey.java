package io.flashline.content.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What can be said of a disk image with no card at hand.
 *
 * @param bytes once it is unpacked
 * @param table gpt or mbr, if it has one
 * @param partitions an image with no table is its own partition 1
 * @param problems why it would be refused
 */
public record ImageSurvey(long bytes, @Nullable String table, List<ImagePartition> partitions, List<String> problems) {
    /** {@code holds} is a file system's name, if the station knows it. */
    public record ImagePartition(
            int number, long offset, long bytes, @Nullable String holds) {}

    /** Such as "gpt; 1: FAT, 8.0 MiB; 2: ext4, 32.0 MiB". */
    public String describe() {
        return Stream.concat(
                        Stream.ofNullable(table),
                        partitions.stream()
                                .map(each -> String.format(
                                        Locale.ROOT,
                                        "%d: %s, %.1f MiB",
                                        each.number,
                                        requireNonNullElse(each.holds, "unknown content"),
                                        each.bytes / 0x1p20)))
                .collect(joining("; "));
    }
}
