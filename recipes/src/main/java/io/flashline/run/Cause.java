package io.flashline.run;

import io.flashline.files.Names;
import io.flashline.message.Phrase;
import org.jspecify.annotations.Nullable;

/** Why a run did not pass. The names are the stable codes that the API and the MES see. */
public enum Cause implements Phrase {
    WRONG_PART(Outcome.FAIL, Bin.HOLD, "Check the label against the card."),
    NO_SERIAL(Outcome.FAIL, Bin.HOLD, "The card has no serial number of its own."),
    CORRUPT_SECTOR(Outcome.FAIL, Bin.REJECT, "The card describes itself wrongly."),
    COMMAND_REJECTED(Outcome.FAIL, Bin.REJECT, "The card refused a command."),
    MEDIA_ERROR(Outcome.FAIL, Bin.REJECT, "The card does not keep data."),
    FAKE_CAPACITY(Outcome.FAIL, Bin.REJECT, "The card is smaller than it claims."),
    LOCKED(Outcome.FAIL, Bin.HOLD, "The card has someone else's password."),
    OUT_OF_ATTEMPTS(Outcome.FAIL, Bin.RETEST, "Replug the card to reset its password attempts."),
    PASSWORD_LEFT(Outcome.FAIL, Bin.HOLD, "The card kept a password."),
    WRITE_PROTECTED(Outcome.FAIL, Bin.REJECT, "The card is write-protected."),
    HIDDEN_AREA(Outcome.FAIL, Bin.HOLD, "The card's hidden capacity is not as expected."),
    NO_SMART(Outcome.FAIL, Bin.REJECT, "The card does not report its health."),
    WORN(Outcome.FAIL, Bin.REJECT, "The card is worn."),
    USED(Outcome.FAIL, Bin.HOLD, "The card is not new."),
    SPARES_LOST(Outcome.FAIL, Bin.REJECT, "The card lost blocks during the run."),
    ECC_ERRORS(Outcome.FAIL, Bin.REJECT, "The card had uncorrectable errors."),
    OUT_OF_LIMITS(Outcome.FAIL, Bin.REJECT, "A measurement is outside its limits."),
    ERASE_FAILED(Outcome.FAIL, Bin.REJECT, "The card could not erase itself."),
    DATA_SURVIVED(Outcome.FAIL, Bin.REJECT, "Data survived the erase."),
    LOG_NOT_KEPT(Outcome.FAIL, Bin.REJECT, "The card does not keep its log."),
    SELF_TEST_FAILED(Outcome.FAIL, Bin.REJECT, "The card failed its own test."),
    TOO_SLOW(Outcome.FAIL, Bin.REJECT, "The card is slower than rated."),
    PREFORMAT_FAILED(Outcome.FAIL, Bin.REJECT, "The preformat tool rejected the card."),
    PREFORMAT_DIFFERS(Outcome.FAIL, Bin.HOLD, "The card was preformatted differently."),
    CONTENT_DIFFERS(Outcome.FAIL, Bin.HOLD, "The card does not hold the image."),
    NO_BIRTH_RECORD(Outcome.FAIL, Bin.HOLD, "The card has no birth record."),
    FALSE_BIRTH_RECORD(Outcome.FAIL, Bin.HOLD, "The birth record cannot be trusted."),

    REFUSED(Outcome.ERROR, Bin.RETEST, "The station may not use this disk. Call an engineer."),
    ALREADY_PASSED(Outcome.ERROR, Bin.HOLD, "This unit has passed before. Call a supervisor."),
    RETEST_LIMIT(Outcome.ERROR, Bin.HOLD, "This unit has failed too often. Call a supervisor."),
    DUPLICATE_SERIAL(Outcome.ERROR, Bin.HOLD, "Another card has this serial. Call a supervisor."),
    NOT_IN_ORDER(Outcome.ERROR, Bin.HOLD, "This serial is not in the order's range."),
    MES_REFUSED(Outcome.ERROR, Bin.HOLD, "The MES does not allow this unit here."),
    MES_UNREACHABLE(Outcome.ERROR, Bin.RETEST, "The MES does not answer. Try again later."),
    FROZEN(Outcome.ERROR, Bin.RETEST, "The slot froze the card's security. Replug the card."),
    STILL_ERASING(Outcome.ERROR, Bin.RETEST, "The card is still erasing. Leave it in, and scan it later."),
    NO_PASS_THROUGH(Outcome.ERROR, Bin.RETEST, "This adapter cannot reach the card. Use another slot."),
    NO_ERASE_METHOD(Outcome.ERROR, Bin.RETEST, "This slot cannot erase the card as asked. Use another."),
    LINK_ERRORS(Outcome.ERROR, Bin.RETEST, "The connection is bad. Try another slot."),
    LINK_TOO_SLOW(Outcome.ERROR, Bin.RETEST, "This slot is too slow for the card. Use a faster one."),
    TIMEOUT(Outcome.ERROR, Bin.RETEST, "The card did not answer. Replug it and try again."),
    BAD_IMAGE(Outcome.ERROR, Bin.RETEST, "The image cannot be used. Call an engineer."),
    STATION_FAULT(Outcome.ERROR, Bin.RETEST, "The station has a fault. Call an engineer."),

    REMOVED(Outcome.ABORTED, Bin.RETEST, "The card was removed. Run it again."),
    CANCELLED(Outcome.ABORTED, Bin.RETEST, "The run was cancelled. Run the card again."),
    STATION_STOPPED(Outcome.ABORTED, Bin.RETEST, "The station stopped. Run the card again."),
    WRONG_FIRMWARE(Outcome.FAIL, Bin.HOLD, "The recipe's update is not for this card's firmware."),
    FIRMWARE_FAILED(Outcome.FAIL, Bin.HOLD, "The card did not take its new firmware."),
    NOT_REPLUGGED(
            Outcome.ERROR, Bin.RETEST, "The new firmware starts after a replug. Replug the card and run it again."),
    PART_CHANGED(Outcome.FAIL, Bin.HOLD, "The card differs from its approved part. Call a supervisor."),
    NO_POOL_ROW(Outcome.ERROR, Bin.RETEST, "The pool has no row for this unit. Call a supervisor."),
    BAD_UNIT_VALUE(Outcome.ERROR, Bin.RETEST, "A value for this unit cannot be used. Call an engineer."),
    PROGRAM_FAILED(Outcome.FAIL, Bin.HOLD, "The site's program rejected the card."),
    HUB_UNREACHABLE(Outcome.ERROR, Bin.RETEST, "The hub has not cleared this unit. Try again later."),
    NO_SHARE(Outcome.ERROR, Bin.RETEST, "The hub has lent nothing for this unit. Try again later."),
    CONTENT_LOST(Outcome.FAIL, Bin.HOLD, "The card no longer holds what was put on it."),
    READINGS_DISAGREE(Outcome.FAIL, Bin.HOLD, "The card's readings disagree. Call a supervisor."),
    NOT_QUALIFIED(Outcome.ERROR, Bin.HOLD, "Not all that the card offers works in this slot."),
    NO_POWER_CYCLE(Outcome.ERROR, Bin.RETEST, "The card's power was not cut. Use another slot.");

    public enum Bin {
        PASS,
        REJECT,
        HOLD,
        RETEST
    }

    private final Outcome outcome;
    private final Bin bin;
    private final String advice;

    Cause(Outcome outcome, Bin bin, String advice) {
        this.outcome = outcome;
        this.bin = bin;
        this.advice = advice;
    }

    /** Whether a run with this code ended for this cause. */
    public boolean is(@Nullable String code) {
        return Names.of(this).equals(code);
    }

    /** Whether a run with this code found another card than its part, or one that the catalog cannot judge. That is no test of the card. */
    public static boolean isOtherPart(@Nullable String code) {
        return WRONG_PART.is(code) || PART_CHANGED.is(code) || READINGS_DISAGREE.is(code);
    }

    public Outcome outcome() {
        return outcome;
    }

    public Bin bin() {
        return bin;
    }

    @Override
    public String wording() {
        return advice;
    }

    /** What the operator is told. */
    public String advice() {
        return advice;
    }
}
