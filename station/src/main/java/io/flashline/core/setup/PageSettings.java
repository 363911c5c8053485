package io.flashline.core.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.files.Tree;
import io.flashline.files.internal.Checksums;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What an admin has set on the Settings page: by section, each value under its keys, which dots join. */
public record PageSettings(Map<String, Map<String, String>> sections) {
    private static final Set<String> SECTIONS =
            Set.of("printer", "label", "backup", "mes", "hub", "shifts", "rules", "alerts", "fixture");

    public PageSettings {
        BadInput.unless(SECTIONS.containsAll(sections.keySet()), "Only the configuration file can have that section.");
        sections.values()
                .forEach(values -> values.forEach((key, value) -> {
                    BadInput.unless(
                            !new Secret(key, value).isElsewhere(),
                            key,
                            "only the configuration file can name a file: or env: value.");
                    BadInput.unless(
                            !key.matches("(?i)(.*\\.)?power(\\..*)?"),
                            key,
                            "only the configuration file can give a slot a power switch.");
                }));
    }

    /** With no values, the section is removed. */
    public PageSettings with(String section, Map<String, String> values) {
        Map<String, Map<String, String>> next = new TreeMap<>(sections);
        next.put(section, values);
        next.values().removeIf(Map::isEmpty);
        return new PageSettings(next);
    }

    public static PageSettings read(DataFolder data) {
        Path file = file(data);
        try {
            if (!Files.exists(file) && !Files.exists(Checksums.of(file))) {
                return new PageSettings(Map.of());
            }
            BadInput.unless(
                    Files.exists(file) && Checksums.fits(file), file + " is damaged. Run \"flashline restore\".");
            return Json.read(Files.readString(file), PageSettings.class);
        } catch (IOException e) {
            throw new BadInput("Cannot read the settings: " + BadInput.describe(e) + ".");
        }
    }

    void write(DataFolder data) throws IOException {
        Checksums.write(file(data), Json.write(this).getBytes(UTF_8));
    }

    Map<String, Tree> trees() {
        Map<String, Tree> trees = new HashMap<>();
        sections.forEach((section, values) ->
                trees.put(section, Tree.of(section, section.equals("shifts") ? values : nested(values))));
        return trees;
    }

    private static Map<String, Object> nested(Map<String, String> values) {
        Map<String, Object> fields = new TreeMap<>();
        Map<String, Map<String, String>> below = new TreeMap<>();
        values.forEach((key, value) -> {
            int dot = key.indexOf('.');
            if (dot < 0) {
                fields.put(key, value);
            } else {
                below.computeIfAbsent(key.substring(0, dot), first -> new TreeMap<>())
                        .put(key.substring(dot + 1), value);
            }
        });
        below.forEach((key, inner) -> fields.put(key, nested(inner)));
        return fields;
    }

    private static Path file(DataFolder data) {
        return data.root().resolve("settings.json");
    }
}
