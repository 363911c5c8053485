package io.flashline.doctor;

import static java.util.Objects.requireNonNull;

import io.flashline.card.Card;
import io.flashline.card.Lock;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.drivers.Drivers;
import io.flashline.health.Inspection;
import io.flashline.linux.LinuxPort;
import io.flashline.run.Site;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks one slot, through the card that is in it. It opens the card read-only. */
record SlotExam(Site site, String topic) {
    List<Finding> of(String name, List<LinuxPort.Survey> ports) {
        LinuxPort port;
        try {
            port = LinuxPort.slot(name);
        } catch (DiskException refused) {
            return List.of(Finding.problem(
                    topic, requireNonNull(refused.getMessage()), "Change the slot's port in station.yaml."));
        }
        return Stream.concat(Stream.of(of(port, ports)), port.linkPowerSaving().map(this::sleepingLink).stream())
                .toList();
    }

    private Finding sleepingLink(String policy) {
        return Finding.problem(
                topic,
                "The SATA link's power policy is " + policy + ", so the kernel misses cards that come and go.",
                "Restart the packaged service, or install the rules of \"flashline ports --udev\"."
                        + " Keep TLP and powertop off this port.");
    }

    private Finding of(LinuxPort port, List<LinuxPort.Survey> ports) {
        LinuxPort.Survey found = ports.stream()
                .filter(each -> each.port().equals(port))
                .findFirst()
                .orElse(null);
        Port.Insertion card = found == null ? null : found.port().look().orElse(null);
        if (found == null || card == null) {
            return Finding.warning(
                    topic,
                    "Nothing is in " + port.name() + ", so it was not checked.",
                    "Put a card in, and compare the name with \"flashline ports\".");
        }
        if (found.refusal().isPresent()) {
            return Finding.problem(
                    topic,
                    card.device() + " " + found.refusal().get().reason() + ".",
                    "Unmount it if it is a card. Otherwise take this port out of the slots.");
        }
        try (Disk disk = found.port().open(card, Port.Access.LOOK)) {
            return of(disk);
        } catch (DiskException e) {
            return Finding.problem(
                    topic,
                    requireNonNull(e.getMessage()),
                    "Wait until no run uses the slot, replug the card and check again with sudo.");
        }
    }

    Finding of(Disk disk) {
        Card card = Drivers.find(disk, site.catalog().context()).orElse(null);
        if (card == null) {
            return Finding.problem(
                    topic,
                    requireNonNull(Inspection.noPassThrough().getMessage()),
                    "Use a SATA port, or an adapter with SAT.");
        }
        String device = disk.attachment().device();
        if (card.identity().bytes() != disk.bytes()) {
            return Finding.problem(
                    topic,
                    "The card has " + card.identity().bytes() + " bytes, but the system sees " + disk.bytes() + ".",
                    "sudo flashline ports --rescan " + disk.attachment().port()
                            + ". If it stays so, use another adapter.");
        }
        if (card.lock().filter(Lock::isFrozen).isPresent()) {
            return Finding.warning(
                    topic,
                    "The card's security is frozen.",
                    "Replug it. If that does not help, switch on hot-plug for this port in the BIOS.");
        }
        Optional<String> adapter = card.lock().flatMap(lock -> site.unqualifiedAdapter(disk.attachment()));
        if (adapter.isPresent()) {
            return Finding.warning(
                    topic,
                    "The USB adapter " + adapter.get() + " is not qualified, so it gets no security erase.",
                    "With a card that you can spare: flashline doctor --qualify " + device + " --yes");
        }
        List<String> limits = card.adapterLimits();
        return limits.isEmpty()
                ? Finding.ok(topic, device + " takes " + card.identity().protocol() + " commands.")
                : Finding.warning(topic, String.join(" ", limits), "Use another adapter if a recipe needs that.");
    }
}
