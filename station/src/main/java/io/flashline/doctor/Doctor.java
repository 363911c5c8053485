package io.flashline.doctor;

import io.flashline.content.Program;
import io.flashline.content.Tool;
import io.flashline.core.mes.Connections;
import io.flashline.core.mes.Http;
import io.flashline.core.parts.RecipeStatus;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.core.setup.SlotPorts;
import io.flashline.files.BadInput;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.linux.LinuxPort;
import io.flashline.run.Site;
import io.flashline.smart.DriveDb;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the machine and its configuration. It opens no disk but those in the configured slots, and those read-only. */
public record Doctor(Setup setup) {
    private static final int CAP_SYS_RAWIO = 17;

    public List<Finding> examine() throws IOException {
        List<Finding> findings = new ArrayList<>();
        Map<String, List<String>> slots = new SlotPorts(setup).configured();
        try {
            Map<String, List<String>> taught = new SlotPorts(setup).taught();
            slots.putAll(taught);
            findings.add(slotCount(taught.size()));
        } catch (BadInput e) {
            findings.add(Finding.problem("slots", e.getMessage(), "The station does not start until that is mended."));
        }
        findings.addAll(List.of(privileges(), dataFolder()));
        findings.addAll(new BackupExam(setup).at(Instant.now()));
        findings.addAll(new NvmeExam(Path.of("/")).of(SlotPorts.everyName(slots), has(NvmeExam.CAP_SYS_ADMIN)));
        findings.addAll(site(slots));
        EnumSet.complementOf(EnumSet.of(Program.SFDISK, Program.MCOPY)).stream()
                .map(Doctor::program)
                .forEach(findings::add);
        findings.add(DriveDbExam.of(DriveDb.installed()));
        findings.addAll(FontExam.all());
        findings.addAll(SecretsExam.of(setup));
        findings.addAll(List.of(daemon("udisksd", "udisks2"), daemon("smartd", "smartmontools"), clock()));
        Settings.Mes mes = setup.settings().mes();
        Stream.of(mes.results(), mes.orders(), mes.validate())
                .filter(Objects::nonNull)
                .forEach(url -> findings.add(reach("MES", url, mes.ca())));
        Optional.ofNullable(setup.settings().hub()).ifPresent(hub -> findings.add(reach("hub", hub.url(), hub.ca())));
        Optional.ofNullable(mes.oauth()).ifPresent(oauth -> findings.add(reach("MES", oauth.tokenUrl(), mes.ca())));
        credentials().ifPresent(findings::add);
        return findings;
    }

    private Finding slotCount(int taught) {
        int slots = setup.settings().slots().size();
        String named = slots == 0 ? "" : setup.file() + " names " + slots + ". ";
        return slots + taught > 0
                ? Finding.ok("slots", (named + (taught == 0 ? "" : "Taught on the page: " + taught + ".")).strip())
                : Finding.problem(
                        "slots",
                        setup.file() == null
                                ? "No station.yaml that this user may read was found."
                                : setup.file() + " names no slots.",
                        "Start the station and teach them on its page, or paste the output of \"flashline ports\" into station.yaml.");
    }

    private static boolean has(int capability) throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("CapEff:"))
                .anyMatch(line -> new BigInteger(line.replaceFirst("CapEff:\\s*", ""), 16).testBit(capability));
    }

    private static Finding privileges() throws IOException {
        return has(CAP_SYS_RAWIO)
                ? Finding.ok("privileges", "This process has CAP_SYS_RAWIO.")
                : Finding.problem(
                        "privileges",
                        "This process lacks CAP_SYS_RAWIO, which ATA commands need.",
                        "Run it with sudo. The packaged service has a helper for that.");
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

    /** The slots and the recipes. Neither can be used while the catalog is broken. */
    private List<Finding> site(Map<String, List<String>> slots) {
        Site site;
        try {
            site = setup.site();
        } catch (BadInput e) {
            return List.of(Finding.problem(
                    "catalog",
                    e.getMessage(),
                    "Correct the file, or move it out of " + setup.data().catalog() + "."));
        }
        List<LinuxPort.Survey> ports = LinuxPort.survey();
        return Stream.concat(
                        slots.entrySet().stream()
                                .flatMap(slot -> new SlotExam(site, "slot " + slot.getKey())
                                        .of(inUse(slot.getValue(), ports), ports).stream()),
                        RecipeStatus.all(site).stream().map(Doctor::recipe))
                .toList();
    }

    /** Of a socket's names, the one that has a disk. */
    private static String inUse(List<String> names, List<LinuxPort.Survey> ports) {
        return ports.stream()
                .map(found -> found.port().name())
                .filter(names::contains)
                .findFirst()
                .orElse(names.get(0));
    }

    private static Finding recipe(RecipeStatus recipe) {
        String problem = recipe.problem();
        return problem == null
                ? Finding.ok("recipes", recipe.name() + " can run.")
                : Finding.warning("recipes", problem, "Correct the recipe, or install what it names.");
    }

    private static Finding program(Program program) {
        return Tool.find(program.command())
                .map(path -> Finding.ok("tools", path + " is there."))
                .orElse(Finding.warning(
                        "tools",
                        program.command() + " is missing. The format step needs it.",
                        "apt install " + program.debianPackage()));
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

    /** Only a warning, since the service may have an environment and files that this user has not. */
    private Optional<Finding> credentials() {
        try {
            Connections.check(setup.settings());
            return Optional.empty();
        } catch (BadInput e) {
            return Optional.of(Finding.warning(
                    "credentials", e.getMessage(), "The server does not start without it. See that its user has it."));
        }
    }

    private Finding reach(String topic, URI url, @Nullable Path ca) {
        try {
            int status = new Http(ca, setup.settings().mes().timeout())
                    .send(HttpRequest.newBuilder(url).method("HEAD", HttpRequest.BodyPublishers.noBody()), null)
                    .status();
            return Finding.ok(topic, url + " can be reached (HTTP " + status + " to HEAD).");
        } catch (IOException | BadInput e) {
            return Finding.problem(
                    topic, url + ": " + e.getMessage(), "Check the address, the network and the certificate.");
        }
    }
}
