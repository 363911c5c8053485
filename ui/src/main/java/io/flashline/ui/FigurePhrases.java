package io.flashline.ui;

import io.quarkus.qute.i18n.Message;
import io.quarkus.qute.i18n.MessageBundle;

/** What a figure that failed is called, found by its English. */
@MessageBundle(value = "figures", locale = "en")
public interface FigurePhrases {
    // What is compared with the part

    @Message("Model")
    String model();

    @Message("Capacity")
    String capacity();

    @Message("Form factor")
    String formFactor();

    @Message("Firmware")
    String firmware();

    @Message("Serial")
    String serial();

    @Message("Drive type")
    String driveType();

    @Message("Protocol")
    String protocol();

    @Message("Exact size")
    String exactSize();

    @Message("Capabilities")
    String capabilities();

    @Message("Erase methods")
    String eraseMethods();

    @Message("SMART attributes")
    String smartAttributes();

    @Message("SMART layout")
    String smartLayout();

    // What is measured

    @Message("Average erases")
    String averageErases();

    @Message("Command timeouts")
    String commandTimeouts();

    @Message("Critical warning")
    String criticalWarning();

    @Message("Link errors")
    String crcErrors();

    @Message("Data path errors")
    String dataPathErrors();

    @Message("Data read")
    String dataRead();

    @Message("Data written")
    String dataWritten();

    @Message("Times filled")
    String driveWrites();

    @Message("Erase failures")
    String eraseFailures();

    @Message("Error log entries")
    String errorLogEntries();

    @Message("Firmware memory ECC errors")
    String firmwareMemoryEccErrors();

    @Message("Good capacity")
    String goodBytes();

    @Message("New bad blocks")
    String grownBadBlocks();

    @Message("Hidden sectors")
    String hiddenSectors();

    @Message("Life left")
    String lifeLeft();

    @Message("SLC life left")
    String slcLifeLeft();

    @Message("Life used")
    String lifeUsed();

    @Message("Link downshifts")
    String linkDownshifts();

    @Message("Memory ECC errors")
    String memoryEccErrors();

    @Message("Offline uncorrectable errors")
    String offlineUncorrectableErrors();

    @Message("Peak temperature")
    String peakTemperature();

    @Message("Pending sectors")
    String pendingSectors();

    @Message("Power losses")
    String powerLosses();

    @Message("Time in use")
    String powerOnHours();

    @Message("Times switched on")
    String powerOns();

    @Message("Program failures")
    String programFailures();

    @Message("Read path errors")
    String readPathErrors();

    @Message("Read speed")
    String readSpeed();

    @Message("Reallocation events")
    String reallocationEvents();

    @Message("Loss of speed")
    String slowdown();

    @Message("Spare blocks")
    String spareBlocks();

    @Message("Spares left")
    String sparesLeft();

    @Message("Not erased")
    String survivingMarkers();

    @Message("Temperature")
    String temperature();

    @Message("Uncorrectable errors")
    String uncorrectableErrors();

    @Message("Spares left on the worst chip")
    String worstChipSparesLeft();

    @Message("Write errors")
    String writeErrors();

    @Message("Write path errors")
    String writePathErrors();

    @Message("Write speed")
    String writeSpeed();

    @Message("{count} sectors")
    String sectors(String count);
}
