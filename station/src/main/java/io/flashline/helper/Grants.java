package io.flashline.helper;

import io.flashline.core.setup.FixtureSettings;
import io.flashline.core.setup.SlotPorts;
import io.flashline.disk.DiskException;
import io.flashline.files.Binder;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import io.flashline.linux.LinuxPort;
import io.flashline.run.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What root allows the station. It is read anew for each connection. */
public final class Grants {
    private static final Set<String> KEYS = Set.of("slots", "preformat", "programs", "fixture");

    /** The other keys may name secrets that only the station can read. */
    record Sections(
            Map<String, String> slots,
            Site.@Nullable Command preformat,
            Map<String, Site.Command> programs,
            @Nullable FixtureSettings fixture) {}

    private final Sections sections;
    private final Set<String> ports;

    /** {@code granted} lists the taught ports that root has checked. */
    public Grants(Path config, Path granted) {
        Tree written = Yaml.read(Upload.of(config));
        Map<String, Tree> ours = new HashMap<>(written instanceof Tree.Fields top ? top.fields() : Map.of());
        ours.keySet().removeIf(key -> !KEYS.contains(Names.normal(key)));
        sections = Binder.bind(new Tree.Fields(written.origin(), ours), Sections.class);
        ports = Stream.concat(
                        sections.slots.values().stream()
                                .flatMap(at -> SlotPorts.names(at).stream())
                                .map(SlotPorts::spelt),
                        Files.exists(granted) ? Upload.of(granted).text().lines() : Stream.empty())
                .collect(Collectors.toSet());
    }

    void requireSlot(String port) {
        DiskException.unless(
                ports.contains(port), DiskException.Kind.REFUSED, port + " is no slot that root has granted.");
    }

    /** The slots that have a disk which the system does not use. */
    List<LinuxPort.Survey> cards() {
        return LinuxPort.survey().stream()
                .filter(found -> ports.contains(found.port().name())
                        && found.refusal().filter(LinuxPort.Refusal::inUse).isEmpty())
                .toList();
    }

    boolean switchesUsbPorts() {
        return switches().anyMatch(FixtureSettings.UsbPort.class::isInstance);
    }

    List<Site.Command> programs() {
        List<Site.Command> all = new ArrayList<>(sections.programs.values());
        Optional.ofNullable(sections.preformat).ifPresent(all::add);
        switches().forEach(power -> {
            if (power instanceof FixtureSettings.Program program) {
                all.add(new Site.Command(program.command(), FixtureSettings.Program.PATIENCE));
            }
        });
        return all;
    }

    private Stream<FixtureSettings.Power> switches() {
        return Stream.ofNullable(sections.fixture)
                .flatMap(fixture -> fixture.slots().values().stream())
                .flatMap(wiring -> wiring.powerSwitch().stream());
    }
}
