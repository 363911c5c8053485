package io.flashline.health;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Identify;
import io.flashline.ata.Logs;
import io.flashline.ata.Smart;
import io.flashline.ata.SmartData;
import io.flashline.catalog.Feature;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.files.Upload;
import io.flashline.sat.AtaLink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Raw sectors by name, from a card or a capture folder. Everything shown of a card is decoded from one of these. */
public final class Dump {
    public static final String IDENTIFY = "identify";
    static final String SMART_DATA = "smart-data";
    static final String THRESHOLDS = "smart-thresholds";
    static final String DIRECTORY = "log-directory";
    static final String REMAP = "remap-data";
    static final String WEAR_LEVELS = "wear-levels";

    private final Map<String, byte[]> sectors = new LinkedHashMap<>();

    public static Dump load(Path folder) {
        Dump dump = new Dump();
        for (Path file : Folders.list(folder, "bin")) {
            dump.sectors.put(
                    file.getFileName().toString().replaceFirst("\\.[^.]*$", ""),
                    Upload.of(file).bytes());
        }
        BadInput.unless(
                dump.sectors.containsKey(IDENTIFY), folder + " is not a capture folder: it has no identify.bin.");
        return dump;
    }

    public void save(Path folder) throws IOException {
        BadInput.unless(Folders.list(folder, "bin").isEmpty(), folder + " already holds a capture. Name a new folder.");
        Files.createDirectories(folder);
        for (Map.Entry<String, byte[]> sector : sectors.entrySet()) {
            Files.write(folder.resolve(sector.getKey() + ".bin"), sector.getValue());
        }
    }

    public Map<String, byte[]> sectors() {
        return Collections.unmodifiableMap(sectors);
    }

    public Identify readIdentify(AtaLink link) {
        sectors.put(IDENTIFY, link.read(AtaCommand.identify()));
        return identify();
    }

    /** Returns false if the card refuses, as it does while SMART is off. */
    public boolean readSmart(AtaLink link) {
        boolean answered = read(link, SMART_DATA, Smart.readData());
        if (answered) {
            read(link, THRESHOLDS, Smart.readThresholds());
        }
        return answered;
    }

    /** Only logs that the directory lists, and vendor sectors that the family is known to have: nothing is probed. */
    public void readLogs(AtaLink link, List<Feature> features) {
        if (features.contains(Feature.REMAP_DATA)) {
            read(link, REMAP, Smart.readRemap());
        }
        if (features.contains(Feature.WEAR_LEVELS)) {
            read(link, WEAR_LEVELS, Smart.readWearLevels());
        }
        read(link, DIRECTORY, Smart.readLog(Logs.DIRECTORY, 1));

        List<Integer> listed = get(DIRECTORY).map(Logs::directory).orElse(List.of()).stream()
                .map(Logs.Size::log)
                .toList();
        for (int log : listed) {
            switch (log) {
                case Logs.SUMMARY_ERRORS, Logs.COMPREHENSIVE_ERRORS, Logs.SELF_TESTS ->
                    read(link, log(log, 0), Smart.readLog(log, 1));
                case Logs.EXTENDED_ERRORS, Logs.STATISTICS, Logs.PHY_EVENTS ->
                    read(link, log(log, 0), AtaCommand.readLogExt(log, 0));
                default -> {}
            }
        }
        for (int page : get(log(Logs.STATISTICS, 0)).map(Logs::statisticsPages).orElse(List.of())) {
            read(link, log(Logs.STATISTICS, page), AtaCommand.readLogExt(Logs.STATISTICS, page));
        }
    }

    public Identify identify() {
        return new Identify(get(IDENTIFY).orElseThrow());
    }

    public Optional<SmartData> smart() {
        return get(SMART_DATA).map(data -> new SmartData(data, sectors.get(THRESHOLDS)));
    }

    Optional<byte[]> get(String name) {
        return Optional.ofNullable(sectors.get(name));
    }

    static String log(int log, int page) {
        return "log-%02x".formatted(log) + (page == 0 ? "" : "-" + page);
    }

    private boolean read(AtaLink link, String name, AtaCommand command) {
        Optional<byte[]> reply = link.readIfSupported(command);
        reply.ifPresent(bytes -> sectors.put(name, bytes));
        return reply.isPresent();
    }
}
