package io.flashline.doctor;

import static java.util.Objects.requireNonNull;

import io.flashline.content.Tool;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.health.Inspection;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.linux.LinuxPort;
import io.flashline.mes.Http;
import io.flashline.recipe.Recipes;
import io.flashline.run.Site;
import io.flashline.sat.AtaLink;
import io.flashline.setup.Settings;
import io.flashline.setup.Setup;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** It opens no disk but those in the configured slots, and those read-only. */
public record Doctor(Setup setup) {
    private static final int CAP_SYS_RAWIO = 17;
    private static final Map<String, String> PACKAGE_OF_TOOL = Map.of(
            "sfdisk",
            "fdisk",
            "mkfs.fat",
            "dosfstools",
            "mcopy",
            "mtools",
            "mkfs.exfat",
            "exfatprogs",
            "mke2fs",
            "e2fsprogs");

    public List<Finding> examine() throws IOException {
        List<Finding> findings = new ArrayList<>(List.of(configuration(), privileges(), dataFolder()));
        List<LinuxPort.Survey> ports = LinuxPort.survey();
        setup.settings().slots().forEach((name, port) -> findings.add(slot("slot " + name, port, ports)));
        new TreeMap<>(PACKAGE_OF_TOOL)
                .forEach((tool, name) -> findings.add(Tool.find(tool)
                        .map(path -> Finding.ok("tools", path + " is there."))
                        .orElse(Finding.warning(
                                "tools", tool + " is missing. The format step needs it.", "apt install " + name))));
        findings.addAll(recipes());
        findings.addAll(List.of(daemon("udisksd", "udisks2"), daemon("smartd", "smartmontools"), clock()));
        Settings.Mes mes = setup.settings().mes();
        Stream.of(mes.results(), mes.orders(), mes.validate())
                .filter(Objects::nonNull)
                .forEach(url -> findings.add(reach("MES", url)));
        Optional.ofNullable(setup.settings().hub()).ifPresent(hub -> findings.add(reach("hub", hub.url())));
        return findings;
    }

    private Finding configuration() {
        int slots = setup.settings().slots().size();
        return slots > 0
                ? Finding.ok("slots", setup.file() + " names " + slots + ".")
                : Finding.problem(
                        "slots",
                        setup.file() == null
                                ? "No station.yaml that this user may read was found."
                                : setup.file() + " names no slots.",
                        "Put a card in each socket, and paste the output of \"flashline ports\" into station.yaml.");
    }

    private static Finding privileges() throws IOException {
        boolean raw = Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("CapEff:"))
                .anyMatch(line -> new BigInteger(line.replaceFirst("CapEff:\\s*", ""), 16).testBit(CAP_SYS_RAWIO));
        return raw
                ? Finding.ok("privileges", "This process has CAP_SYS_RAWIO.")
                : Finding.problem(
                        "privileges",
                        "This process lacks CAP_SYS_RAWIO, which ATA commands need.",
                        "Run it with sudo. The packaged service has the capability.");
    }

    private Finding dataFolder() {
        Path root = setup.data().root();
        Path existing = Stream.iterate(root, Objects::nonNull, Path::getParent)
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        long free = existing.toFile().getUsableSpace();
        if (!Files.isWritable(existing)) {
            return Finding.problem(
                    "data",
                    root + " cannot be written by this user.",
                    "Give the folder to this user, or name another with --data.");
        }
        return free < 16 * DataFolder.RESERVE_BYTES
                ? Finding.warning(
                        "data",
                        root + " has only " + (free >> 20) + " MiB free.",
                        "Make room. Under 64 MiB, no run starts.")
                : Finding.ok("data", root + " has " + (free >> 30) + " GiB free.");
    }

    private Finding slot(String topic, String name, List<LinuxPort.Survey> ports) {
        LinuxPort.Survey found = ports.stream()
                .filter(each -> each.port().name().equals(name))
                .findFirst()
                .orElse(null);
        Port.Insertion card = found == null ? null : found.port().look().orElse(null);
        if (found == null || card == null) {
            return Finding.warning(
                    topic,
                    "Nothing is in " + name + ", so it was not checked.",
                    "Put a card in, and compare the name with \"flashline ports\".");
        }
        if (found.refusal().isPresent()) {
            return Finding.problem(
                    topic,
                    card.device() + " " + found.refusal().get() + ".",
                    "Unmount it if it is a card. Otherwise take this port out of the slots.");
        }
        try (Disk disk = found.port().open(card, Port.Access.LOOK)) {
            return adapter(topic, disk);
        } catch (DiskException e) {
            return Finding.problem(
                    topic,
                    requireNonNull(e.getMessage()),
                    "Wait until no run uses the slot, replug the card and check again with sudo.");
        }
    }

    private Finding adapter(String topic, Disk disk) {
        AtaLink link = AtaLink.probe(disk).orElse(null);
        String adapter = disk.attachment().adapter();
        if (link == null) {
            return Finding.problem(topic, Inspection.NO_PASS_THROUGH, "Use a SATA port, or an adapter with SAT.");
        }
        if (link.identify().security().frozen()) {
            return Finding.warning(
                    topic,
                    "The card's security is frozen.",
                    "Replug it. If that does not help, switch on hot-plug for this port in the BIOS.");
        }
        if (adapter != null && !setup.settings().qualifiedAdapters().contains(adapter)) {
            return Finding.warning(
                    topic,
                    "The USB adapter " + adapter + " is not qualified, so it gets no security erase.",
                    "With a card that you can spare: flashline doctor --qualify "
                            + disk.attachment().device() + " --yes");
        }
        return link.carries48Bit()
                ? Finding.ok(topic, disk.attachment().device() + " takes ATA commands.")
                : Finding.warning(
                        topic,
                        "The adapter carries only 12-byte commands, so no SANITIZE or TRIM.",
                        "Use another adapter if a recipe needs those.");
    }

    private List<Finding> recipes() {
        Site site;
        try {
            site = setup.site();
        } catch (BadInput e) {
            return List.of(Finding.problem(
                    "catalog",
                    e.getMessage(),
                    "Correct the file, or move it out of " + setup.data().catalog() + "."));
        }
        return Recipes.of(site).names().stream()
                .map(name -> {
                    try {
                        Recipes.of(site).named(name).check(site, null);
                        return Finding.ok("recipes", name + " can run.");
                    } catch (BadInput e) {
                        return Finding.warning(
                                "recipes", e.getMessage(), "Correct the recipe, or install what it names.");
                    }
                })
                .toList();
    }

    private static Finding daemon(String program, String service) {
        boolean running = ProcessHandle.allProcesses()
                .anyMatch(process -> process.info().commandLine().orElse("").matches("(\\S*/)?" + program + "( .*)?"));
        return running
                ? Finding.warning(
                        service,
                        program + " is running, and sends commands of its own to cards.",
                        "systemctl mask --now " + service)
                : Finding.ok(service, program + " is not running.");
    }

    private Finding clock() throws IOException {
        if (new Journal(setup.data()).file().toFile().lastModified()
                > System.currentTimeMillis() + Duration.ofMinutes(1).toMillis()) {
            return Finding.problem(
                    "clock",
                    "The clock is earlier than the last entry of the journal.",
                    "Set the clock, and check its battery.");
        }
        boolean synced = Tool.find("timedatectl").isPresent()
                && Tool.run(
                                List.of("timedatectl", "show", "--property=NTPSynchronized", "--value"),
                                "",
                                Duration.ofSeconds(5))
                        .output()
                        .equals("yes");
        return synced
                ? Finding.ok("clock", "The clock follows a time server.")
                : Finding.warning(
                        "clock",
                        "The clock is not known to follow a time server. Birth records carry its time.",
                        "timedatectl set-ntp true");
    }

    private Finding reach(String topic, URI url) {
        try {
            int status = Http.send(
                            HttpRequest.newBuilder(url).method("HEAD", HttpRequest.BodyPublishers.noBody()),
                            null,
                            setup.settings().mes().timeout())
                    .status();
            return Finding.ok(topic, url + " can be reached (HTTP " + status + " to HEAD).");
        } catch (IOException e) {
            return Finding.problem(
                    topic, url + ": " + e.getMessage(), "Check the address, the network and the certificate.");
        }
    }
}
