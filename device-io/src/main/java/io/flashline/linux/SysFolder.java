package io.flashline.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder of sysfs. Devices go at any moment, so what is missing reads as empty. */
record SysFolder(Path path) {
    private static final Pattern ANY = Pattern.compile(".*");

    String name() {
        return path.getFileName().toString();
    }

    boolean is(Pattern name) {
        return name.matcher(name()).matches();
    }

    String attribute(String name) {
        try {
            return Files.readString(path.resolve(name), ISO_8859_1).strip();
        } catch (IOException absent) {
            return "";
        }
    }

    long number(String name) {
        String text = attribute(name).replaceFirst("\\..*", "");
        return text.matches("\\d+") ? Long.parseLong(text) : 0;
    }

    SysFolder parent() {
        return new SysFolder(path.resolve("..").normalize());
    }

    /** This folder and those above it, nearest first, up to /sys/devices. */
    Stream<SysFolder> upwards() {
        return Stream.iterate(
                this, folder -> folder.path.getNameCount() > 0 && !folder.name().equals("devices"), SysFolder::parent);
    }

    Optional<SysFolder> above(Pattern name) {
        return upwards().filter(folder -> folder.is(name)).findFirst();
    }

    List<SysFolder> children() {
        return children(ANY);
    }

    List<SysFolder> children(Pattern name) {
        try (Stream<Path> entries = Files.list(path)) {
            return entries.sorted()
                    .map(SysFolder::new)
                    .filter(child -> child.is(name))
                    .toList();
        } catch (IOException | UncheckedIOException gone) {
            return List.of();
        }
    }

    /** Where a link leads. */
    Optional<SysFolder> real() {
        try {
            return Optional.of(new SysFolder(path.toRealPath()));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    /** The devices that a folder of links, such as /sys/block, lists. */
    static Stream<SysFolder> listedIn(Path folder) {
        return new SysFolder(folder).children().stream().flatMap(link -> link.real().stream());
    }
}
