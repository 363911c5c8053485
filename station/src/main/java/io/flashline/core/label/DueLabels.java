package io.flashline.core.label;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.Durable;
import io.flashline.files.Json;
import io.quarkus.logging.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The serials that may still need a label, in a file that outlives a power cut. A fault of that file stops no run. */
final class DueLabels {
    private final Path file;
    private final Set<String> serials = new LinkedHashSet<>();

    DueLabels(Path file) {
        this.file = file;
    }

    /** Returns those of the file that are kept. */
    synchronized List<String> load(Predicate<String> keep) {
        try {
            if (Files.exists(file)) {
                serials.addAll(List.of(Json.read(Files.readString(file), String[].class)));
            }
        } catch (IOException | RuntimeException e) {
            Log.error(file + " cannot be read, so check that the last units have their labels: " + e);
        }
        if (serials.removeIf(keep.negate())) {
            save();
        }
        return List.copyOf(serials);
    }

    synchronized void add(String serial) {
        if (serials.add(serial)) {
            save();
        }
    }

    synchronized void remove(String serial) {
        if (serials.remove(serial)) {
            save();
        }
    }

    private void save() {
        try {
            Durable.write(file, Json.write(serials).getBytes(UTF_8));
        } catch (IOException e) {
            Log.error(file + " cannot be written, so a restart may forget which labels are due: " + e);
        }
    }
}
