package io.flashline.hub;

import io.flashline.plant.Poll;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One station as the hub sees it {@code now}. It has a {@code member} if it is managed. */
record Glance(String name, Plant.@Nullable Station sender, Members.@Nullable Member member, Instant now) {
    Optional<Poll.Report> report() {
        return Optional.ofNullable(member).map(Members.Member::report);
    }

    long runs() {
        return sender == null ? 0 : sender.runs();
    }

    @Nullable
    Instant lastRun() {
        return sender == null ? null : sender.lastRun();
    }

    String version() {
        return report().map(Poll.Report::version).orElse(sender == null ? "" : sender.version());
    }

    List<String> keys() {
        return Stream.concat(
                        Stream.ofNullable(member).map(Members.Member::key),
                        Stream.ofNullable(sender).flatMap(known -> known.keys().stream()))
                .distinct()
                .toList();
    }

    boolean inContact() {
        return member != null && member.isInContact(now);
    }

    Optional<Duration> silence() {
        return Optional.ofNullable(member).map(known -> Duration.between(known.heardAt(), now));
    }

    Optional<Duration> drift() {
        return Optional.ofNullable(member).flatMap(Members.Member::drift);
    }

    /** By the station's own clock up to its report, so that a drift does not count. */
    Optional<Duration> backupAge() {
        return report().flatMap(report -> Optional.ofNullable(report.backupAt())
                .map(at -> Duration.between(at, report.clock()).plus(silence().orElseThrow())));
    }
}
