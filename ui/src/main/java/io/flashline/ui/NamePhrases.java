package io.flashline.ui;

import io.quarkus.qute.i18n.Message;
import io.quarkus.qute.i18n.MessageBundle;

/** The menu, the steps and their activities, found by their English. */
@MessageBundle(value = "names", locale = "en")
public interface NamePhrases {
    // The menu

    @Message("Yield")
    String menuYield();

    @Message("Runs")
    String menuRuns();

    @Message("Orders")
    String menuOrders();

    @Message("Parts")
    String menuParts();

    @Message("Recipes")
    String menuRecipes();

    @Message("Pools")
    String menuPools();

    @Message("Slots")
    String menuSlots();

    @Message("Outbox")
    String menuOutbox();

    @Message("Audit")
    String menuAudit();

    @Message("Users")
    String menuUsers();

    // Steps

    @Message("starting")
    String stepStarting();

    @Message("identify")
    String stepIdentify();

    @Message("validate")
    String stepValidate();

    @Message("health")
    String stepHealth();

    @Message("preformat")
    String stepPreformat();

    @Message("audit")
    String stepAudit();

    @Message("self test")
    String stepSelfTest();

    @Message("diagnostics")
    String stepDiagnostics();

    @Message("surface")
    String stepSurface();

    @Message("speed")
    String stepSpeed();

    @Message("burn in")
    String stepBurnIn();

    @Message("firmware")
    String stepFirmware();

    @Message("erase")
    String stepErase();

    @Message("format")
    String stepFormat();

    @Message("image")
    String stepImage();

    @Message("compare")
    String stepCompare();

    @Message("files")
    String stepFiles();

    @Message("program")
    String stepProgram();

    @Message("host log")
    String stepHostLog();

    @Message("baseline")
    String stepBaseline();

    @Message("final check")
    String stepFinalCheck();

    @Message("birth record")
    String stepBirthRecord();

    @Message("check record")
    String stepCheckRecord();

    // Activities

    @Message("Checking the image")
    String checkingImage();

    @Message("Comparing")
    String comparing();

    @Message("Erasing")
    String erasing();

    @Message("Erasing all blocks")
    String erasingBlocks();

    @Message("Finding what changed")
    String findingChanges();

    @Message("Formatting")
    String formatting();

    @Message("Growing the file system")
    String growing();

    @Message("Looking for markers")
    String lookingForMarkers();

    @Message("Making file systems")
    String makingFileSystems();

    @Message("Overwriting")
    String overwriting();

    @Message("Reading")
    String reading();

    @Message("Reading back")
    String readingBack();

    @Message("Reading the file system")
    String readingFileSystem();

    @Message("Running {program}")
    String running(String program);

    @Message("Sanitizing")
    String sanitizing();

    @Message("Security erase")
    String securityErase();

    @Message("Self-test")
    String selfTest();

    @Message("Sending firmware")
    String sendingFirmware();

    @Message("Starting the firmware")
    String startingFirmware();

    @Message("Take the card out and put it back")
    String takeOutAndPutBack();

    @Message("Timing reads")
    String timingReads();

    @Message("Timing writes")
    String timingWrites();

    @Message("Unpacking the image")
    String unpacking();

    @Message("Vendor preformat")
    String vendorPreformat();

    @Message("Waiting for the image")
    String waitingForImage();

    @Message("Writing")
    String writing();

    @Message("Writing markers")
    String writingMarkers();

    @Message("Waiting for the other slots")
    String waitingForSlots();
}
