package io.flashline.core.setup;

import static java.util.Objects.requireNonNullElse;

import io.flashline.birth.BirthRecord;
import io.flashline.catalog.Catalog;
import io.flashline.files.Binder;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import io.flashline.files.internal.SecretsKey;
import io.flashline.journal.DataFolder;
import io.flashline.run.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The configuration and data folder that a command works with. */
public final class Setup {
    private static final Path INSTALLED = Path.of("/etc/flashline/station.yaml");

    public enum Mode {
        STATION,
        DEMO,
        HUB,
        DEMO_HUB
    }

    private final Mode mode;
    private final @Nullable Path file;
    private final DataFolder data;
    private volatile Settings settings;
    private Map<String, Tree> ofFile = Map.of();

    public Setup(Mode mode, Settings settings, @Nullable Path file, DataFolder data) {
        this.mode = mode;
        this.settings = settings;
        this.file = file;
        this.data = data;
    }

    public static Setup find(Mode mode, @Nullable Path config, @Nullable Path data) {
        Path folder = requireNonNullElse(data, defaultFolder(mode));
        Optional<Path> file = Optional.ofNullable(config)
                .or(() -> Optional.of(folder.resolve("station.yaml")).filter(Files::exists))
                .or(() -> Optional.of(INSTALLED)
                        .filter(installed -> mode == Mode.STATION && Files.isReadable(installed)));
        Tree written = file.map(Upload::of).map(Yaml::read).orElseGet(() -> Tree.of("the default configuration", ""));
        Settings settings = Binder.bind(written, Settings.class);
        String secretsKey = settings.secretsKey();
        SecretsKey.use(
                secretsKey == null
                        ? null
                        : () -> Base64.getDecoder()
                                .decode(new Secret("secrets-key", secretsKey)
                                        .read(
                                                "[A-Za-z0-9+/]{43}=",
                                                "must be the output of \"openssl rand -base64 32\".")));
        Path root = data == null ? requireNonNullElse(settings.data(), folder) : data;
        Setup setup = new Setup(
                mode,
                settings,
                file.orElse(null),
                new DataFolder(root.toAbsolutePath().normalize()));
        setup.ofFile = written instanceof Tree.Fields top
                ? top.fields().entrySet().stream()
                        .filter(key -> !key.getValue().isBlank())
                        .collect(Collectors.toMap(key -> Names.normal(key.getKey()), Map.Entry::getValue))
                : Map.of();
        return setup;
    }

    /** Adds what an admin has set on the page. */
    public Setup withPageSettings() {
        PageSettings page = PageSettings.read(data);
        settings = page.sections().isEmpty() ? settings : with(page);
        return this;
    }

    public Mode mode() {
        return mode;
    }

    /** As they are now. An admin can change some of them on the page, so ask at each use. */
    public Settings settings() {
        return settings;
    }

    /** Null when there is only the defaults. */
    public @Nullable Path file() {
        return file;
    }

    public DataFolder data() {
        return data;
    }

    /** The page cannot change such a section. */
    public boolean hasInFile(String section) {
        return ofFile.containsKey(section);
    }

    /** Throws BadInput, and changes nothing, unless {@code check} takes the settings that it would give. */
    public synchronized void change(UnaryOperator<PageSettings> change, Consumer<Settings> check) throws IOException {
        PageSettings page = change.apply(PageSettings.read(data));
        Settings next = with(page);
        check.accept(next);
        page.write(data);
        settings = next;
    }

    /** The file wins a whole section, so that no address from the page gets a secret from the file. */
    private Settings with(PageSettings page) {
        Map<String, Tree> all = new HashMap<>(page.trees());
        all.putAll(ofFile);
        return Binder.bind(new Tree.Fields(new Tree.Origin("The settings", data.root()), all), Settings.class);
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
