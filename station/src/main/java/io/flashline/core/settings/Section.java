package io.flashline.core.settings;

import io.flashline.files.Names;
import io.flashline.ui.SettingsPage.Input;
import java.util.List;
import java.util.stream.Stream;

/** A part of the configuration that the page can set, with its fields. */
enum Section {
    PRINTER(
            "A Zebra printer on the network.",
            Input.text("host", "Address", ""),
            Input.text("port", "Port", "9100"),
            Input.choice("status", "Ask it for its paper", "false", "true")),
    LABEL(
            "The labels that are in the printer.",
            Input.choice("dpi", "Dots per inch", "203", "300"),
            Input.text("width-mm", "Width in mm", "50"),
            Input.text("height-mm", "Height in mm", "25"),
            Input.text("template", "The site's own ZPL, as a whole path", "")),
    BACKUP(
            "A folder on another disk.",
            Input.text("folder", "Folder, as a whole path", ""),
            Input.text("every", "Time between backups", "6h")),
    MES(
            "The factory's MES.",
            Input.text("results", "Address for results", ""),
            Input.choice("format", "Format of results", "run", "cfx"),
            Input.secret("secret", "Signing secret, whsec_…"),
            Input.secret("token", "Token"),
            Input.text("orders", "Address for orders", ""),
            Input.text("validate", "Address that clears a unit", ""),
            Input.choice("when-unreachable", "When it does not answer", "stop", "mark"),
            Input.text("ca", "The plant's CA, as a whole path", "")),
    HUB(
            "The plant hub. Give either a join code or a token.",
            Input.text("url", "Address", ""),
            Input.choice("managed", "The hub manages this station", "false", "true"),
            Input.secret("join", "Join code"),
            Input.secret("token", "Token"),
            Input.choice("when-unreachable", "When it does not answer", "mark", "stop"),
            Input.text("ca", "The plant's CA, as a whole path", "")),
    SHIFTS("Each shift's name and start.", Input.text("", "Shifts", "early 06:00, late 14:00, night 22:00")),
    RULES(
            "What the line allows.",
            Input.text("retests", "Retests of a unit", "2"),
            Input.text("slot-strikes", "Strikes that take a slot out of service", "3"),
            Input.text("like-failures", "Like failures that stop an order", "5"),
            Input.choice("require-order", "Each run needs an order", "false", "true"),
            Input.choice("require-serial", "Each run needs a scanned serial", "false", "true")),
    ALERTS(
            "Who is told of a stopped order, a slot out of service, a failed backup, a stuck outbox and a low yield.",
            Input.text("webhook", "Webhook", ""),
            Input.text("mail.host", "Mail server", ""),
            Input.text("mail.port", "Its port", "587"),
            Input.choice("mail.security", "Encryption", "starttls", "tls", "none"),
            Input.text("mail.from", "From", ""),
            Input.text("mail.to", "To, with commas between", ""),
            Input.text("mail.user", "User", ""),
            Input.secret("mail.password", "Password")),
    FIXTURE(
            "Lamps on a Modbus TCP module. Numbers are coils, from 0.",
            Input.text("modbus.host", "Module's address", ""),
            Input.text("modbus.port", "Port", "502"),
            Input.text("modbus.unit", "Unit", "1"),
            Input.text("insertions", "A socket's life, in insertions", "10000"),
            Input.text("stack-light.green", "Stack light, green", ""),
            Input.text("stack-light.amber", "Stack light, amber", ""),
            Input.text("stack-light.red", "Stack light, red", ""));

    final String help;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Input> inputs;

    Section(String help, Input... inputs) {
        this.help = help;
        this.inputs = List.of(inputs);
    }

    String title() {
        return this == MES
                ? "MES"
                : this == FIXTURE ? "Lamps" : name().charAt(0) + Names.of(this).substring(1);
    }

    /** The section whose trial shows that this one works. */
    String triedBy() {
        return Names.of(this == LABEL ? PRINTER : this);
    }

    List<Input> inputs(List<String> slots) {
        return Stream.concat(
                        inputs.stream(),
                        slots.stream()
                                .filter(slot -> this == FIXTURE)
                                .flatMap(slot -> Stream.of("busy", "pass", "fail")
                                        .map(lamp -> Input.text(
                                                "slots." + slot + "." + lamp, "Slot " + slot + ", " + lamp, ""))))
                .toList();
    }
}
