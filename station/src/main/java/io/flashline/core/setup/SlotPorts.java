package io.flashline.core.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.disk.DiskException;
import io.flashline.disk.EitherPort;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.files.internal.Checksums;
import io.flashline.linux.LinuxPort;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The names of each slot's port: those in station.yaml, and those that were taught on the page. */
public record SlotPorts(Setup setup) {
    public static final String SLOT_NAME = "[A-Z0-9]{1,4}";

    private static final String LINE = SLOT_NAME + "( [\\w.:@,+-]{1,100}){1,8}";
    private static final int MOST_BYTES = 64 << 10;

    /** A port of station.yaml, where spaces part the names of one socket. */
    public static List<String> names(String written) {
        return List.of(written.strip().split(" +", -1));
    }

    public static Port open(String slot, List<String> names) {
        try {
            return EitherPort.of(names.stream().map(LinuxPort::slot).toList());
        } catch (DiskException refused) {
            throw new BadInput("Slot " + slot + ": " + refused.getMessage());
        }
    }

    public static List<String> everyName(Map<String, List<String>> slots) {
        return slots.values().stream().flatMap(Collection::stream).toList();
    }

    public Map<String, List<String>> all() {
        Map<String, List<String>> all = configured();
        all.putAll(taught());
        return all;
    }

    public Map<String, List<String>> configured() {
        Map<String, List<String>> slots = new LinkedHashMap<>();
        setup.settings().slots().forEach((slot, at) -> slots.put(slot, names(at)));
        return slots;
    }

    /** Without those whose name or port station.yaml has, since that comes first. */
    public Map<String, List<String>> taught() {
        Set<String> taken =
                everyName(configured()).stream().map(SlotPorts::spelt).collect(Collectors.toSet());
        Map<String, List<String>> slots = stored();
        slots.keySet().removeAll(configured().keySet());
        slots.values().removeIf(names -> names.stream().anyMatch(taken::contains));
        return slots;
    }

    /** The taught slots that give way to station.yaml. */
    public Set<String> overridden() {
        Set<String> slots = stored().keySet();
        slots.removeAll(taught().keySet());
        return slots;
    }

    /** With no names, the slot is forgotten. */
    public void keep(String slot, List<String> names) throws IOException {
        Map<String, List<String>> slots = taught();
        slots.put(slot, names);
        List<String> lines = slots.entrySet().stream()
                .filter(each -> !each.getValue().isEmpty())
                .map(each -> each.getKey() + " " + String.join(" ", each.getValue()))
                .toList();
        lines.forEach(line -> BadInput.unless(line.matches(LINE), "This slot cannot be kept: " + line));
        Checksums.write(file(), (String.join("\n", lines) + "\n").getBytes(UTF_8));
    }

    /** Root reads this file of the service's too, so it follows no link, takes only plain names, and never quotes it. */
    private Map<String, List<String>> stored() {
        Map<String, List<String>> slots =
                new TreeMap<>(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));
        if (!Files.exists(file(), LinkOption.NOFOLLOW_LINKS)) {
            return slots;
        }
        String damaged = file() + " is damaged. Delete it, and teach the slots again.";
        BadInput.unless(Files.isRegularFile(file(), LinkOption.NOFOLLOW_LINKS), damaged);
        try (InputStream in = Files.newInputStream(file(), LinkOption.NOFOLLOW_LINKS)) {
            byte[] bytes = in.readNBytes(MOST_BYTES);
            BadInput.unless(bytes.length < MOST_BYTES, damaged);
            Set<String> seen = new HashSet<>();
            BadInput.unless(
                    !Files.exists(Checksums.of(file()))
                            || (Files.isRegularFile(Checksums.of(file()), LinkOption.NOFOLLOW_LINKS)
                                    && Checksums.of(file()).toFile().length() < MOST_BYTES
                                    && Checksums.fits(file())),
                    damaged);
            for (String line : new String(bytes, UTF_8).strip().lines().toList()) {
                List<String> words = names(line);
                BadInput.unless(line.matches(LINE) && words.stream().allMatch(seen::add), damaged);
                slots.put(words.get(0), words.subList(1, words.size()));
            }
            return slots;
        } catch (IOException e) {
            throw new BadInput("Cannot read the taught slots: " + BadInput.describe(e) + ".");
        }
    }

    private Path file() {
        return setup.data().root().resolve("taught-slots");
    }

    /** station.yaml may spell a port as release 0.1.0 did. */
    public static String spelt(String name) {
        try {
            return LinuxPort.slot(name).name();
        } catch (DiskException refused) {
            return name;
        }
    }
}
