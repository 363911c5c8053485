package io.flashline.birth;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flashline.ata.Identify;
import io.flashline.card.Identity;
import io.flashline.files.BadInput;
import io.flashline.sat.AtaPages;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a card's birth record is worth. {@code contents} is there whenever the record could be read. */
public record Provenance(
        Status status,
        String message,
        @Nullable Integer log,
        @Nullable String key,
        @JsonUnwrapped @Nullable BirthRecord contents) {
    public enum Status {
        GENUINE,
        NO_HOST_LOGS,
        ABSENT,
        DAMAGED,
        UNTRUSTED,
        COPIED
    }

    /** @deprecated ATA only. Use {@link #of(HostLogs, Identity, StationKeys)}. */
    @Deprecated
    public static Provenance of(HostLogs logs, Identify card, StationKeys keys) {
        return of(logs, AtaPages.identity(card, Set.of()), keys);
    }

    public static Provenance of(HostLogs logs, Identity card, StationKeys keys) {
        if (!logs.exist()) {
            return new Provenance(
                    Status.NO_HOST_LOGS,
                    "The card has no host log, so any birth record is held by the station only.",
                    null,
                    null,
                    null);
        }
        return logs.birthRecords().stream()
                .findFirst()
                .map(found -> judge(found.sector(), found.log(), card, keys))
                .orElse(new Provenance(
                        Status.ABSENT,
                        "The card has no birth record: it never passed, or it was erased since.",
                        null,
                        null,
                        null));
    }

    /** Of the record that the station holds for a card that has no place for it. */
    public static Provenance ofHeld(byte[] sector, Identity card, StationKeys keys) {
        return judge(sector, null, card, keys);
    }

    private static Provenance judge(byte[] sector, @Nullable Integer log, Identity card, StationKeys keys) {
        BirthRecord.Signed signed;
        try {
            signed = BirthRecord.read(sector);
        } catch (BadInput e) {
            return new Provenance(Status.DAMAGED, requireNonNull(e.getMessage()), log, null, null);
        }
        BirthRecord birth = signed.contents();
        if (!birth.serial().equals(card.serial()) || !birth.model().equals(card.model())) {
            return new Provenance(
                    Status.COPIED,
                    "The birth record was copied from another card: " + birth.model() + ", serial " + birth.serial()
                            + ".",
                    log,
                    signed.key(),
                    birth);
        }
        return keys.trusts(signed.key())
                ? new Provenance(
                        Status.GENUINE,
                        "The birth record is genuine, signed by station " + birth.station() + ".",
                        log,
                        signed.key(),
                        birth)
                : new Provenance(
                        Status.UNTRUSTED,
                        "The birth record is signed with a key that is not in keys/trusted.",
                        log,
                        signed.key(),
                        birth);
    }
}
