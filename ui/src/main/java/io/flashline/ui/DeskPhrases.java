package io.flashline.ui;

import io.quarkus.qute.i18n.Message;
import io.quarkus.qute.i18n.MessageBundle;

/** Replies to a scan and refusals, found by the English that the API gives too. */
@MessageBundle(value = "desk", locale = "en")
public interface DeskPhrases {
    // Replies to a scan

    @Message("Slot {slot}: scan the card's label.")
    String scanLabel(String slot);

    @Message("Slot {slot}: now scan the part number.")
    String scanPart(String slot);

    @Message("Slot {slot}: now scan the serial.")
    String scanSerial(String slot);

    @Message("Slot {slot} has started.")
    String started(String slot);

    @Message("Slot {slot} has started as {serial}.")
    String startedAs(String slot, String serial);

    @Message("Slot {slot} is running. Scan Cancel to stop it.")
    String isRunning(String slot);

    @Message("Slot {slot} stops as soon as the card allows it.")
    String stops(String slot);

    @Message("The recipe is {recipe}.")
    String recipeChosen(String recipe);

    @Message("Order {order}: scan a slot, then the card's label.")
    String orderChosen(String order);

    @Message("Order {order}: cards start as they are put in.")
    String orderOnInsertion(String order);

    @Message("No order is selected.")
    String orderEnded();

    @Message("The scanner and the keyboard layout agree.")
    String calibrated();

    @Message("The card is in slot {slot}.")
    String demoIn(String slot);

    @Message("The card is out of slot {slot}.")
    String demoOut(String slot);

    @Message("Every slot has a card. Pull one out first.")
    String demoFull();

    // Badges and the scanner

    @Message("That is no badge. Scan your badge first.")
    String noBadge();

    @Message("Too many wrong attempts. Wait a minute.")
    String tooManyAttempts();

    @Message("{text} is no badge or command of this station.")
    String noCommand(String text);

    @Message("Caps Lock is on. Switch it off and scan again.")
    String capsLock();

    @Message("The scanner and the PC's keyboard layout differ. Set them to the same.")
    String layoutsDiffer();

    @Message("The PC's keyboard layout is German (QWERTZ), and the scanner's is US.")
    String layoutGerman();

    @Message("The PC's keyboard layout is French (AZERTY), and the scanner's is US.")
    String layoutFrench();

    @Message("Set them to the same layout.")
    String sameLayout();

    @Message("The scan is longer than the limit of 2,000 characters.")
    String scanTooLong();

    // Labels

    @Message("This barcode has no part number, serial or lot.")
    String emptyBarcode();

    @Message("The label has no field that the station knows.")
    String noKnownField();

    @Message("The part number {part} is not known. The nearest are {nearest}.")
    String unknownPart(String part, String nearest);

    @Message("part: is needed where there is no order.")
    String partNeeded();

    @Message("The label's serial is {label}, but the card in slot {slot} is {card}.")
    String otherSerial(String label, String slot, String card);

    @Message("The label of {serial} is on its way to the printer.")
    String reprinting(String serial);

    @Message("No printer is configured.")
    String noPrinter();

    @Message("Only a unit's latest run has a label, and only if it passed.")
    String noLabelForRun();

    @Message("No label for {serial}.")
    String labelMissed(String serial);

    @Message("No label for {serial} and {count} more.")
    String labelsMissed(String serial, String count);

    @Message("Printer: {detail}.")
    String printer(String detail);

    @Message("It was still due when the station stopped.")
    String labelWasDue();

    @Message("Reprint it.")
    String reprintIt();

    // Slots

    @Message("Scan the slot first.")
    String slotFirst();

    @Message("There is no slot {slot}.")
    String noSuchSlot(String slot);

    @Message("Slot {slot} is empty. Put a card in first.")
    String slotEmpty(String slot);

    @Message("Slot {slot} is busy.")
    String slotBusy(String slot);

    @Message("Slot {slot} is out of service.")
    String slotOut(String slot);

    @Message("Taken out by {user}.")
    String takenOut(String user);

    @Message("It failed {count} good cards in a row.")
    String struckOut(String count);

    @Message("An admin has changed it.")
    String slotChanged();

    @Message("Set aside for a master card.")
    String forMasters();

    @Message("Nothing is running in slot {slot}.")
    String nothingRunning(String slot);

    @Message("That slot has no finished card.")
    String noFinishedCard();

    @Message("The card in slot {slot} was removed.")
    String cardRemoved(String slot);

    @Message("The card in slot {slot} was removed, so its scan is void. Scan the slot again.")
    String scanVoid(String slot);

    @Message("The card in slot {slot} has passed. Take it out.")
    String hasPassed(String slot);

    @Message("The station is shutting down.")
    String shuttingDown();

    @Message("New files from the hub wait for the runs under way to end, and no run starts until then.")
    String switching();

    // Orders and recipes

    @Message("order: this station runs nothing without a work order.")
    String orderNeeded();

    @Message("The order {order} is not known.")
    String unknownOrder(String order);

    @Message("order: {order} is not known.")
    String orderGone(String order);

    @Message("The nearest is {order}.")
    String nearestOrder(String order);

    @Message("The order {order} is complete.")
    String orderComplete(String order);

    @Message("The order {order} is closed.")
    String orderClosed(String order);

    @Message("The last units of order {order} are under way.")
    String lastUnits(String order);

    @Message("Order {order} is stopped: {count} units failed as {code}. Call a supervisor.")
    String orderStopped(String order, String count, String code);

    @Message("{given} is not the order's {ordered}.")
    String notTheOrders(String given, String ordered);

    @Message("The order decides the recipe. Scan End order first.")
    String orderDecides();

    @Message("There is no recipe \"{recipe}\".")
    String noSuchRecipe(String recipe);

    @Message("Did you mean \"{name}\"?")
    String didYouMean(String name);

    @Message("Choose from: {names}.")
    String chooseFrom(String names);

    @Message("The MES has withdrawn the order {order}.")
    String mesWithdrew(String order);

    @Message("The MES could not be asked for the order {order}: {detail}.")
    String mesSilent(String order, String detail);

    @Message("{order} is not known here, and the MES could not be asked: {detail}.")
    String mesSilentUnknown(String order, String detail);

    @Message("Asked for the order {order}, the MES says: {detail}")
    String mesSays(String order, String detail);

    @Message("The MES's order {order} cannot be used.")
    String mesOrderUnusable(String order);

    @Message(
            "This station has no more units of order {order}. The rest are used, under way or with other stations: see the hub's Stations page.")
    String noMoreUnits(String order);

    @Message("This station has no more units of order {order}, and the hub does not answer: {detail}.")
    String noMoreUnitsOffline(String order, String detail);
}
