package io.flashline.run;

import io.flashline.birth.HostLogs;
import io.flashline.phrase.internal.RunPhrase;

/** Host logs outlive an erase, and no birth record may vouch for a card that has not passed since. */
final class Voiding {
    private Voiding() {}

    /** Before the card's data is first written to. */
    static void earlierRecords(Bench bench) {
        HostLogs logs = bench.hostLogs();
        for (HostLogs.Found found : logs.birthRecords()) {
            Stop.unless(
                    logs.voidRecord(found.log()), Cause.LOG_NOT_KEPT, "The earlier birth record could not be voided.");
            bench.traveller().note("The earlier birth record in log %02Xh was voided.".formatted(found.log()));
        }
    }

    /** For a run that wrote its record and then did not pass. It never throws. */
    static void thisRunsRecord(Bench bench) {
        bench.traveller().birth().map(Run.Birth::log).ifPresent(log -> {
            try {
                bench.confirmSameCard();
                Stop.unless(bench.hostLogs().voidRecord(log), Cause.LOG_NOT_KEPT, "It did not read back as void.");
            } catch (RuntimeException e) {
                bench.traveller()
                        .mark(RunPhrase.MARK_RECORD_LEFT.with(Stop.of(e).getMessage()));
            }
        });
    }
}
