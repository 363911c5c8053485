package io.flashline.health;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Identify;
import io.flashline.ata.SmartData;
import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.catalog.Feature;
import io.flashline.drivers.Drivers;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.files.Upload;
import io.flashline.sat.AtaLink;
import io.flashline.sat.AtaPages;
import io.flashline.sat.SmartReader;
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
    public static final String IDENTIFY = AtaPages.IDENTIFY;
    private final Map<String, byte[]> sectors = new LinkedHashMap<>();

    public static Dump of(Map<String, byte[]> pages) {
        Dump dump = new Dump();
        dump.add(pages);
        return dump;
    }

    void add(Map<String, byte[]> pages) {
        sectors.putAll(pages);
    }

    public static Dump load(Path folder) {
        Dump dump = new Dump();
        for (Path file : Folders.list(folder, "bin")) {
            dump.sectors.put(
                    file.getFileName().toString().replaceFirst("\\.[^.]*$", ""),
                    Upload.of(file).bytes());
        }
        BadInput.unless(
                Drivers.decode(dump.sectors, Context.NONE).isPresent(),
                folder + " is not a capture folder: it has no identify.bin, nor the identity of another kind of card.");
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

    /** @deprecated ATA only. Use {@link Card#identify}. */
    @Deprecated
    public Identify readIdentify(AtaLink link) {
        sectors.put(IDENTIFY, link.read(AtaCommand.identify()));
        return identify();
    }

    /** @deprecated ATA only. Use {@link Card#health}. */
    @Deprecated
    public boolean readSmart(AtaLink link) {
        return AtaLink.ifSupported(() -> Optional.of(new SmartReader(link, sectors, Context.NONE).readData()))
                .orElse(false);
    }

    /** @deprecated ATA only. Use {@link Card#health}. */
    @Deprecated
    public void readLogs(AtaLink link, List<Feature> features) {
        new SmartReader(link, sectors, Context.NONE).readLogs(link.identify(), Feature.quirks(features));
    }

    public Identify identify() {
        return new Identify(get(IDENTIFY).orElseThrow());
    }

    public Optional<SmartData> smart() {
        return get(AtaPages.SMART_DATA).map(data -> new SmartData(data, sectors.get(AtaPages.THRESHOLDS)));
    }

    Optional<byte[]> get(String name) {
        return Optional.ofNullable(sectors.get(name));
    }
}
