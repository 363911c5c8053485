package io.flashline.ui;

import io.quarkus.qute.i18n.Message;
import io.quarkus.qute.i18n.MessageBundle;

/** The advice and the marks of a run, found by the English in its record. */
@MessageBundle(value = "advice", locale = "en")
public interface VerdictPhrases {
    // The advice for each cause, under its code

    @Message("Check the label against the card.")
    String wrongPart();

    @Message("The card has no serial number of its own.")
    String noSerial();

    @Message("The card describes itself wrongly.")
    String corruptSector();

    @Message("The card refused a command.")
    String commandRejected();

    @Message("The card does not keep data.")
    String mediaError();

    @Message("The card is smaller than it claims.")
    String fakeCapacity();

    @Message("The card has someone else's password.")
    String locked();

    @Message("Replug the card to reset its password attempts.")
    String outOfAttempts();

    @Message("The card kept a password.")
    String passwordLeft();

    @Message("The card is write-protected.")
    String writeProtected();

    @Message("The card's hidden capacity is not as expected.")
    String hiddenArea();

    @Message("The card does not report its health.")
    String noSmart();

    @Message("The card is worn.")
    String worn();

    @Message("The card is not new.")
    String used();

    @Message("The card lost blocks during the run.")
    String sparesLost();

    @Message("The card had uncorrectable errors.")
    String eccErrors();

    @Message("A measurement is outside its limits.")
    String outOfLimits();

    @Message("The card could not erase itself.")
    String eraseFailed();

    @Message("Data survived the erase.")
    String dataSurvived();

    @Message("The card does not keep its log.")
    String logNotKept();

    @Message("The card failed its own test.")
    String selfTestFailed();

    @Message("The card is slower than rated.")
    String tooSlow();

    @Message("The preformat tool rejected the card.")
    String preformatFailed();

    @Message("The card was preformatted differently.")
    String preformatDiffers();

    @Message("The card does not hold the image.")
    String contentDiffers();

    @Message("The card has no birth record.")
    String noBirthRecord();

    @Message("The birth record cannot be trusted.")
    String falseBirthRecord();

    @Message("The recipe's update is not for this card's firmware.")
    String wrongFirmware();

    @Message("The card did not take its new firmware.")
    String firmwareFailed();

    @Message("The card differs from its approved part. Call a supervisor.")
    String partChanged();

    @Message("The site's program rejected the card.")
    String programFailed();

    @Message("The card no longer holds what was put on it.")
    String contentLost();

    @Message("The station may not use this disk. Call an engineer.")
    String refused();

    @Message("This unit has passed before. Call a supervisor.")
    String alreadyPassed();

    @Message("This unit has failed too often. Call a supervisor.")
    String retestLimit();

    @Message("Another card has this serial. Call a supervisor.")
    String duplicateSerial();

    @Message("This serial is not in the order's range.")
    String notInOrder();

    @Message("The MES does not allow this unit here.")
    String mesRefused();

    @Message("The MES does not answer. Try again later.")
    String mesUnreachable();

    @Message("The slot froze the card's security. Replug the card.")
    String frozen();

    @Message("The card is still erasing. Leave it in, and scan it later.")
    String stillErasing();

    @Message("This adapter cannot reach the card. Use another slot.")
    String noPassThrough();

    @Message("This slot cannot erase the card as asked. Use another.")
    String noEraseMethod();

    @Message("The connection is bad. Try another slot.")
    String linkErrors();

    @Message("This slot is too slow for the card. Use a faster one.")
    String linkTooSlow();

    @Message("The card did not answer. Replug it and try again.")
    String timeout();

    @Message("The image cannot be used. Call an engineer.")
    String badImage();

    @Message("The station has a fault. Call an engineer.")
    String stationFault();

    @Message("The new firmware starts after a replug. Replug the card and run it again.")
    String notReplugged();

    @Message("The pool has no row for this unit. Call a supervisor.")
    String noPoolRow();

    @Message("A value for this unit cannot be used. Call an engineer.")
    String badUnitValue();

    @Message("The hub has not cleared this unit. Try again later.")
    String hubUnreachable();

    @Message("The hub has lent nothing for this unit. Try again later.")
    String noShare();

    @Message("The card was removed. Run it again.")
    String removed();

    @Message("The run was cancelled. Run the card again.")
    String cancelled();

    @Message("The station stopped. Run the card again.")
    String stationStopped();

    @Message("Take the card out.")
    String passed();

    // Marks

    @Message("Trial of a draft: this run makes no unit that may be shipped.")
    String markTrial();

    @Message("Wear was not checked: the card reports nothing that the recipe's wear limits apply to.")
    String markWear();

    @Message("Health was not checked: the part has none to read.")
    String markHealth();

    @Message("The card's own SMART status did not come through, so health was judged from the attributes.")
    String markSmartStatus();

    @Message("The device was not identified.")
    String markNotIdentified();

    @Message("The device has no ATA pass-through, so its serial and health were not read.")
    String markNotRead();

    @Message("The reader hides the card, so only its capacity was checked against the part. The serial is the label's.")
    String markReaderHides();

    @Message("The serial is the label's, and was not checked against the device.")
    String markLabelSerial();

    @Message("The card cannot hold a birth record, and this station has none for it, so none was checked.")
    String markNoRecord();

    @Message("A birth record may be left on the card: {detail}")
    String markRecordLeft(String detail);

    @Message("No revision has the recipe's firmware {firmware}, so with it only the model and the size were compared.")
    String markNoRevision(String firmware);

    @Message("The burn-in's temperature limit was not checked: the card reports none.")
    String markTemperature();

    @Message("The burn-in's speed limit was not checked: that takes two cycles that move data.")
    String markSlowdown();

    @Message("The station's password may still be on the card. Its next run removes it.")
    String markPassword();

    @Message("The adapter does not carry FLUSH CACHE, so only the kernel's own flush was asked for.")
    String markFlush();

    @Message("No flush goes through {bridge}, and the drive has a write cache.")
    String markNoFlush(String bridge);

    @Message("The eMMC's boot areas and RPMB were neither read nor erased.")
    String markBootAreas();

    @Message("The drive's last sanitize failed. It may take no data until another has succeeded.")
    String markSanitizeFailed();

    @Message("The drive leaves its spares, wear and power cycles at zero, so they prove nothing.")
    String markZeros();

    @Message("The drive has namespaces {all}. This run covers only {one}.")
    String markNamespaces(String all, String one);

    @Message("The drive has {bytes} bytes outside this namespace, which this run does not check.")
    String markOutside(String bytes);

    @Message("Whether the drive has other namespaces could not be read. This run covers only {one}.")
    String markOtherNamespaces(String one);

    @Message("The drive's self-test was not run: it does not go through {bridge}.")
    String markSelfTest(String bridge);

    @Message("The MES could not be asked about this unit: {detail}.")
    String markMes(String detail);

    @Message("The MES could not be asked whether order {order} still stands: {detail}.")
    String markMesOrder(String order, String detail);

    @Message("The hub could not be asked about this unit: {detail}.")
    String markHub(String detail);

    @Message("The unit was started on {station}, which has not told the hub how that ended.")
    String markStartedElsewhere(String station);

    @Message("The card came with an unreadable first sector.")
    String markFirstSector();

    @Message("The device claims one sector more than Linux takes it to have. That one was left alone.")
    String markLastSector();

    @Message("The program {program} changed what the card holds: {detail}")
    String markProgram(String program, String detail);

    @Message("The unit breaks a standard limit that its recipe does not apply: {detail}")
    String markStandard(String detail);

    @Message("The card was not erased, so its old data stays where the image has gaps.")
    String markOldData();

    @Message("The image was taken as it is, although it does not look right: {detail}")
    String markAsIs(String detail);
}
