package io.flashline.core.setup;

import static java.util.Objects.requireNonNullElse;

import io.flashline.birth.BirthRecord;
import io.flashline.catalog.Catalog;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.journal.DataFolder;
import io.flashline.run.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The configuration and data folder that a command works with. {@code file} is null when there is only the defaults. */
public record Setup(Mode mode, Settings settings, @Nullable Path file, DataFolder data) {
    private static final Path INSTALLED = Path.of("/etc/flashline/station.yaml");

    public enum Mode {
        STATION,
        DEMO,
        HUB,
        DEMO_HUB
    }

    public static Setup find(Mode mode, @Nullable Path config, @Nullable Path data) {
        Path folder = requireNonNullElse(data, defaultFolder(mode));
        Optional<Path> file = Optional.ofNullable(config)
                .or(() -> Optional.of(folder.resolve("station.yaml")).filter(Files::exists))
                .or(() -> Optional.of(INSTALLED)
                        .filter(installed -> mode == Mode.STATION && Files.isReadable(installed)));
        Settings settings = file.map(Upload::of).map(Settings::read).orElseGet(Settings::defaults);
        Path root = data == null ? requireNonNullElse(settings.data(), folder) : data;
        return new Setup(
                mode,
                settings,
                file.orElse(null),
                new DataFolder(root.toAbsolutePath().normalize()));
    }

    public boolean isHub() {
        return mode == Mode.HUB || mode == Mode.DEMO_HUB;
    }

    /** Whether this station takes its orders, users, parts and recipes from a hub. */
    public boolean isManaged() {
        return settings.hub() != null && settings.hub().managed();
    }

    /** A demo has simulated cards, and users whose passwords everyone knows. */
    public boolean isDemo() {
        return mode == Mode.DEMO || mode == Mode.DEMO_HUB;
    }

    public String station() {
        String given = settings.station();
        return given != null ? given : mode == Mode.STATION ? hostName() : Names.of(mode);
    }

    /** Reads the catalog anew. */
    public Site site() {
        return new Site(
                station(),
                data,
                Catalog.load(data.catalog()),
                settings.password(),
                settings.qualifiedAdapters(),
                settings.preformat(),
                settings.programs(),
                settings.zone());
    }

    public Path backupFolder() {
        return requireNonNullElse(settings.backup().folder(), data.root().resolve("backup"));
    }

    private static Path defaultFolder(Mode mode) {
        String home = requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        return Path.of(
                requireNonNullElse(System.getenv("XDG_DATA_HOME"), home + "/.local/share"),
                "flashline",
                Names.of(mode));
    }

    // InetAddress would ask DNS, which a line may not have.
    private static String hostName() {
        String name = Upload.of(Path.of("/proc/sys/kernel/hostname")).text().strip();
        return name.substring(0, Math.min(BirthRecord.TEXT_BYTES, name.length()));
    }
}
