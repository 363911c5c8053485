package io.flashline.phrase.internal;

import io.flashline.message.Phrase;

/** What a run, a recipe or a barcode says to an operator. The advice for each failure is in its {@code Cause}. */
public enum RunPhrase implements Phrase {
    // A pass
    PASSED("Take the card out."),

    // Marks
    MARK_TRIAL("Trial of a draft: this run makes no unit that may be shipped."),
    MARK_WEAR("Wear was not checked: the card reports nothing that the recipe's wear limits apply to."),
    MARK_HEALTH("Health was not checked: the part has none to read."),
    MARK_SMART_STATUS("The card's own SMART status did not come through, so health was judged from the attributes."),
    MARK_NOT_IDENTIFIED("The device was not identified."),
    MARK_NOT_READ("The device has no ATA pass-through, so its serial and health were not read."),
    MARK_READER_HIDES(
            "The reader hides the card, so only its capacity was checked against the part. The serial is the label's."),
    MARK_LABEL_SERIAL("The serial is the label's, and was not checked against the device."),
    MARK_NO_RECORD("The card cannot hold a birth record, and this station has none for it, so none was checked."),
    MARK_RECORD_LEFT("A birth record may be left on the card: {detail}"),
    MARK_NO_REVISION(
            "No revision has the recipe's firmware {firmware}, so with it only the model and the size were compared."),
    MARK_TEMPERATURE("The burn-in's temperature limit was not checked: the card reports none."),
    MARK_SLOWDOWN("The burn-in's speed limit was not checked: that takes two cycles that move data."),
    MARK_FIRST_SECTOR("The card came with an unreadable first sector."),
    MARK_LAST_SECTOR("The device claims one sector more than Linux takes it to have. That one was left alone."),
    MARK_PROGRAM("The program {program} changed what the card holds: {detail}"),
    MARK_STANDARD("The unit breaks a standard limit that its recipe does not apply: {detail}"),
    MARK_OLD_DATA("The card was not erased, so its old data stays where the image has gaps."),
    MARK_RPMB("The eMMC's RPMB, and any boot area that the run did not write, were neither read nor erased."),
    TIMING_RANDOM("Timing small transfers"),
    CLOCK_BEHIND("The clock is far behind the last run, of {day}. No run starts until it is set or confirmed."),
    MARK_WRITE_PROTECTED("The card is write-protected, and was only read."),
    MARK_AS_IS("The image was taken as it is, although it does not look right: {detail}"),

    // Activities
    CHECKING_IMAGE("Checking the image"),
    COMPARING("Comparing"),
    FINDING_CHANGES("Finding what changed"),
    GROWING("Growing the file system"),
    LOOKING_FOR_MARKERS("Looking for markers"),
    MAKING_FILE_SYSTEMS("Making file systems"),
    OVERWRITING("Overwriting"),
    READING("Reading"),
    READING_BACK("Reading back"),
    READING_FILE_SYSTEM("Reading the file system"),
    RUNNING("Running {program}"),
    SELF_TEST("Self-test"),
    STARTING_FIRMWARE("Starting the firmware"),
    MARK_POWER_UNPROVEN("The card counts no power-ons, so nothing proves that its power was cut."),
    SWITCHING_POWER("Switching the power off and on"),
    TAKE_OUT_AND_PUT_BACK("Take the card out and put it back"),
    TIMING_READS("Timing reads"),
    TIMING_WRITES("Timing writes"),
    UNPACKING("Unpacking the image"),
    VENDOR_PREFORMAT("Vendor preformat"),
    WAITING_FOR_IMAGE("Waiting for the image"),
    WRITING("Writing"),
    WRITING_MARKERS("Writing markers"),
    WAITING_FOR_SLOTS("Waiting for the other slots"),

    // What is compared with the part. Runs store the English as the name
    MODEL("Model"),
    CAPACITY("Capacity"),
    FORM_FACTOR("Form factor"),
    FIRMWARE("Firmware"),
    SERIAL("Serial"),
    DRIVE_TYPE("Drive type"),
    PROTOCOL("Protocol"),
    EXACT_SIZE("Exact size"),
    CAPABILITIES("Capabilities"),
    ERASE_METHODS("Erase methods"),
    SMART_ATTRIBUTES("SMART attributes"),
    SMART_LAYOUT("SMART layout"),

    // Refusals
    CAPS_LOCK("Caps Lock is on. Switch it off and scan again."),
    LAYOUT_GERMAN("The PC's keyboard layout is German (QWERTZ), and the scanner's is US."),
    LAYOUT_FRENCH("The PC's keyboard layout is French (AZERTY), and the scanner's is US."),
    SAME_LAYOUT("Set them to the same layout."),
    SCAN_TOO_LONG("The scan is longer than the limit of 2,000 characters."),
    NO_KNOWN_FIELD("The label has no field that the station knows."),
    UNKNOWN_PART("The part number {part} is not known. The nearest are {nearest}."),
    NO_SUCH_RECIPE("There is no recipe \"{recipe}\"."),
    DID_YOU_MEAN("Did you mean \"{name}\"?"),
    CHOOSE_FROM("Choose from: {names}.");

    private final String wording;

    RunPhrase(String wording) {
        this.wording = wording;
    }

    @Override
    public String wording() {
        return wording;
    }
}
