package io.flashline.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.core.setup.Setup;
import io.flashline.core.setup.SlotPorts;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import io.flashline.health.Inspection;
import io.flashline.linux.LinuxPort;
import io.flashline.run.Run;
import io.flashline.run.trace.internal.Traces;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One zip file for whoever is asked to help. It opens only the cards in the slots, read-only, and holds no secret. */
public final class SupportReport {
    private static final int MOST_TRACES = 50;
    private static final int LOG_BYTES = 2 << 20;
    private static final Tree NO_CONFIGURATION = Tree.of("", "");

    private final Redaction redaction;
    private final Map<String, byte[]> files = new LinkedHashMap<>();

    private SupportReport(Redaction redaction, List<Finding> findings) {
        this.redaction = redaction;
        add(
                "versions.json",
                Json.pretty(new TreeMap<>(Map.of(
                        "flashline",
                        Run.Software.THIS.version(),
                        "kernel",
                        Run.Software.THIS.kernel(),
                        "java",
                        System.getProperty("java.vendor") + " " + Runtime.version(),
                        "architecture",
                        System.getProperty("os.arch")))));
        add("findings.json", Json.pretty(findings));
        add(
                "ports.json",
                Json.pretty(LinuxPort.survey().stream().map(PortStatus::of).toList()));
    }

    public static SupportReport of(Setup setup, List<Finding> findings) {
        Redaction redaction = new Redaction(Optional.ofNullable(setup.file())
                .map(Upload::of)
                .map(Yaml::read)
                .orElse(NO_CONFIGURATION));
        SupportReport report = new SupportReport(redaction, findings);
        report.add("configuration.json", Json.pretty(redaction.configuration()));
        try {
            new SlotPorts(setup).all().forEach((slot, names) -> report.capture(setup, slot, names));
        } catch (BadInput e) {
            report.add("captures/not-captured.txt", e.getMessage());
        }
        report.addTraces(setup);
        report.addLog(setup.data().root().resolve("flashline.log"));
        return report;
    }

    /**
     * For a configuration that was refused. Any value in it could be a secret under a wrong key, and the refusal or the
     * log could quote it, so only the line of the mistake and the file's keys are given.
     */
    public static SupportReport ofRefused(BadInput refusal) {
        Optional<BadInput.Place> place = refusal.place().filter(at -> new File(at.file()).isFile());
        SupportReport report = new SupportReport(
                new Redaction(NO_CONFIGURATION),
                List.of(Finding.problem(
                        "configuration",
                        place.map(at -> at.file() + ", line " + at.line() + " has a mistake.")
                                .orElse("The configuration cannot be read."),
                        "\"flashline doctor\" says why. That is left out here, since it may quote a secret.")));
        place.ifPresent(at -> report.add(
                "configuration-keys.txt",
                Redaction.keysOnly(Upload.of(Path.of(at.file())).text())));
        return report;
    }

    public void save(Path file) throws IOException {
        BadInput.unless(!Files.exists(file), file + " is there already. Name a new file.");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
            for (Map.Entry<String, byte[]> each : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(each.getKey()));
                zip.write(each.getValue());
            }
        }
    }

    private void capture(Setup setup, String slot, List<String> names) {
        String folder = "captures/slot-" + slot + "/";
        try (Disk disk = open(SlotPorts.open(slot, names))) {
            Inspection.ofDisk(disk, setup.site().catalog())
                    .dump()
                    .sectors()
                    .forEach((name, bytes) -> files.put(folder + name + ".bin", bytes));
        } catch (BadInput | DiskException e) {
            add(folder + "not-captured.txt", requireNonNull(e.getMessage()));
        }
    }

    private static Disk open(Port port) {
        return port.open(port.look().orElseThrow(() -> new BadInput("The slot is empty.")), Port.Access.LOOK);
    }

    private void addTraces(Setup setup) {
        for (Path trace :
                new Traces(setup.data()).all().stream().limit(MOST_TRACES).toList()) {
            try {
                files.put("traces/" + trace.getFileName(), Files.readAllBytes(trace));
            } catch (IOException e) {
                add("traces/" + trace.getFileName() + ".txt", BadInput.describe(e));
            }
        }
    }

    private void addLog(Path log) {
        try (InputStream in = Files.newInputStream(log)) {
            long skipped = in.skip(Math.max(0, Files.size(log) - LOG_BYTES));
            String text = new String(in.readAllBytes(), UTF_8);
            // Half a line could hold half a secret, which would not be recognised.
            add("flashline.log", skipped == 0 ? text : text.substring(text.indexOf('\n') + 1));
        } catch (IOException e) {
            add("no-log.txt", BadInput.describe(e));
        }
    }

    private void add(String name, String text) {
        files.put(name, redaction.of(text).getBytes(UTF_8));
    }
}
