package io.flashline.core.language;

import io.flashline.message.Phrase;

/** What a measurement is called. The constant is named as the measurement is. */
public enum Figure implements Phrase {
    // Any other name is shown without its hyphens
    AVERAGE_ERASES("Average erases"),
    COMMAND_TIMEOUTS("Command timeouts"),
    CRITICAL_WARNING("Critical warning"),
    CRC_ERRORS("Link errors"),
    DATA_PATH_ERRORS("Data path errors"),
    DATA_READ("Data read"),
    DATA_WRITTEN("Data written"),
    DRIVE_WRITES("Times filled"),
    ERASE_FAILURES("Erase failures"),
    ERROR_LOG_ENTRIES("Error log entries"),
    FIRMWARE_MEMORY_ECC_ERRORS("Firmware memory ECC errors"),
    GOOD_BYTES("Good capacity"),
    GROWN_BAD_BLOCKS("New bad blocks"),
    HIDDEN_SECTORS("Hidden sectors"),
    LIFE_LEFT("Life left"),
    SLC_LIFE_LEFT("SLC life left"),
    LIFE_USED("Life used"),
    LINK_DOWNSHIFTS("Link downshifts"),
    MEMORY_ECC_ERRORS("Memory ECC errors"),
    LOGGED_MEDIA_ERRORS("Media errors in the log"),
    NEVER_WRITTEN("Never written"),
    RANDOM_READ_IOPS("Random reads a second"),
    RANDOM_WRITE_IOPS("Random writes a second"),
    TIME_TO_READY("Time to ready"),
    OFFLINE_UNCORRECTABLE_ERRORS("Offline uncorrectable errors"),
    PEAK_TEMPERATURE("Peak temperature"),
    PENDING_SECTORS("Pending sectors"),
    POWER_LOSSES("Power losses"),
    POWER_ON_HOURS("Time in use"),
    POWER_ONS("Times switched on"),
    PROGRAM_FAILURES("Program failures"),
    READ_PATH_ERRORS("Read path errors"),
    READ_SPEED("Read speed"),
    REALLOCATION_EVENTS("Reallocation events"),
    SLOWDOWN("Loss of speed"),
    SPARE_BLOCKS("Spare blocks"),
    SPARES_LEFT("Spares left"),
    SURVIVING_MARKERS("Not erased"),
    TEMPERATURE("Temperature"),
    UNCORRECTABLE_ERRORS("Uncorrectable errors"),
    WORST_CHIP_SPARES_LEFT("Spares left on the worst chip"),
    WRITE_ERRORS("Write errors"),
    WRITE_PATH_ERRORS("Write path errors"),
    WRITE_SPEED("Write speed"),

    // An amount
    SECTORS("{count} sectors");

    private final String wording;

    Figure(String wording) {
        this.wording = wording;
    }

    @Override
    public String wording() {
        return wording;
    }
}
