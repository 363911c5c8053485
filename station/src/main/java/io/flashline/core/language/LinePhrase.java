package io.flashline.core.language;

import io.flashline.message.Phrase;

/** What the station says to an operator: replies to a scan, refusals, and the menu. */
public enum LinePhrase implements Phrase {
    // Replies to a scan
    SCAN_LABEL("Slot {slot}: scan the card's label."),
    SCAN_PART("Slot {slot}: now scan the part number."),
    SCAN_SERIAL("Slot {slot}: now scan the serial."),
    STARTED("Slot {slot} has started."),
    STARTED_AS("Slot {slot} has started as {serial}."),
    IS_RUNNING("Slot {slot} is running. Scan Cancel to stop it."),
    STOPS("Slot {slot} stops as soon as the card allows it."),
    RECIPE_CHOSEN("The recipe is {recipe}."),
    ORDER_CHOSEN("Order {order}: scan a slot, then the card's label."),
    ORDER_ON_INSERTION("Order {order}: cards start as they are put in."),
    ORDER_ENDED("No order is selected."),
    CALIBRATED("The scanner and the keyboard layout agree."),
    DEMO_IN("The card is in slot {slot}."),
    DEMO_OUT("The card is out of slot {slot}."),
    DEMO_FULL("Every slot has a card. Pull one out first."),

    // Badges and the scanner
    NO_BADGE("That is no badge. Scan your badge first."),
    TOO_MANY_ATTEMPTS("Too many wrong attempts. Wait a minute."),
    NO_COMMAND("{text} is no badge or command of this station."),
    LAYOUTS_DIFFER("The scanner and the PC's keyboard layout differ. Set them to the same."),

    // Labels
    EMPTY_BARCODE("This barcode has no part number, serial or lot."),
    PART_NEEDED("is needed where there is no order."),
    OTHER_SERIAL("The label's serial is {label}, but the card in slot {slot} is {card}."),
    REPRINTING("The label of {serial} is on its way to the printer."),
    NO_PRINTER("No printer is configured."),
    NO_LABEL_FOR_RUN("Only a unit's latest run has a label, and only if it passed."),
    LABEL_MISSED("No label for {serial}."),
    LABELS_MISSED("No label for {serial} and {count} more."),
    PRINTER("Printer: {detail}."),
    LABEL_WAS_DUE("It was still due when the station stopped."),
    SOCKETS_WORN("The sockets of these slots have had their rated insertions: {slots}. Fit new ones."),
    PRINTER_EMPTY("The printer has no paper or ribbon, or is open or paused. Its labels wait in it."),
    REPRINT_IT("Reprint it."),

    // Slots
    SLOT_FIRST("Scan the slot first."),
    NO_SUCH_SLOT("There is no slot {slot}."),
    SLOT_EMPTY("Slot {slot} is empty. Put a card in first."),
    SLOT_BUSY("Slot {slot} is busy."),
    SLOT_OUT("Slot {slot} is out of service."),
    TAKEN_OUT("Taken out by {user}."),
    STRUCK_OUT("It failed {count} good cards in a row."),
    SLOT_CHANGED("An admin has changed it."),
    FOR_MASTERS("Set aside for a master card."),
    NOTHING_RUNNING("Nothing is running in slot {slot}."),
    NO_FINISHED_CARD("That slot has no finished card."),
    CARD_REMOVED("The card in slot {slot} was removed."),
    SCAN_VOID("The card in slot {slot} was removed, so its scan is void. Scan the slot again."),
    HAS_PASSED("The card in slot {slot} has passed. Take it out."),
    SHUTTING_DOWN("The station is shutting down."),
    SWITCHING("New files from the hub wait for the runs under way to end, and no run starts until then."),

    // Orders and recipes
    ORDER_NEEDED("this station runs nothing without a work order."),
    UNKNOWN_ORDER("The order {order} is not known."),
    ORDER_GONE("{order} is not known."),
    NEAREST_ORDER("The nearest is {order}."),
    ORDER_COMPLETE("The order {order} is complete."),
    ORDER_CLOSED("The order {order} is closed."),
    LAST_UNITS("The last units of order {order} are under way."),
    CLOCK_FAR_FROM_HUB(
            "The clock is far from the hub's, which says {day}. No run starts until it is set or confirmed."),
    ORDER_NEEDS_SERIAL(
            "Order {order} is stopped: serials may have been given out that the station no longer knows. A supervisor must give the next one."),
    ORDER_STOPPED("Order {order} is stopped: {count} units failed as {code}. Call a supervisor."),
    NOT_THE_ORDERS("{given} is not the order's {ordered}."),
    ORDER_DECIDES("The order decides the recipe. Scan End order first."),
    MES_WITHDREW("The MES has withdrawn the order {order}."),
    MES_SILENT("The MES could not be asked for the order {order}: {detail}."),
    MES_SILENT_UNKNOWN("{order} is not known here, and the MES could not be asked: {detail}."),
    MES_SAYS("Asked for the order {order}, the MES says: {detail}"),
    MES_ORDER_UNUSABLE("The MES's order {order} cannot be used."),
    NO_MORE_UNITS(
            "This station has no more units of order {order}. The rest are used, under way or with other stations: see the hub's Stations page."),
    NO_MORE_UNITS_OFFLINE("This station has no more units of order {order}, and the hub does not answer: {detail}."),

    // Marks
    MARK_MES("The MES could not be asked about this unit: {detail}."),
    MARK_MES_ORDER("The MES could not be asked whether order {order} still stands: {detail}."),
    MARK_HUB("The hub could not be asked about this unit: {detail}."),
    MARK_STARTED_ELSEWHERE("The unit was started on {station}, which has not told the hub how that ended."),

    // The menu
    MENU_YIELD("Yield"),
    MENU_RUNS("Runs"),
    MENU_ORDERS("Orders"),
    MENU_PARTS("Parts"),
    MENU_RECIPES("Recipes"),
    MENU_POOLS("Pools"),
    MENU_SLOTS("Slots"),
    MENU_OUTBOX("Outbox"),
    MENU_AUDIT("Audit"),
    MENU_USERS("Users"),
    MENU_SETTINGS("Settings"),
    MENU_RESULTS("Results"),
    MENU_PRODUCTS("Products"),
    MENU_STATION("Station");

    private final String wording;

    LinePhrase(String wording) {
        this.wording = wording;
    }

    @Override
    public String wording() {
        return wording;
    }
}
