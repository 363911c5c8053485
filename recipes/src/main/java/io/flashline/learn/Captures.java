package io.flashline.learn;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.catalog.Catalog;
import io.flashline.disk.DiskException;
import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import io.flashline.health.Dump;
import io.flashline.health.Inspection;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Samples from uploaded files: the .bin files of one capture, and zip files with a folder for each. */
public final class Captures {
    private static final int MOST_PAGE_BYTES = 64 << 10;
    private static final int MOST_ENTRIES = 1000;

    private final Map<String, Map<String, byte[]>> pagesByCapture = new LinkedHashMap<>();

    private Captures() {}

    public static List<Sample> read(List<Upload> files, Catalog catalog) {
        Captures captures = new Captures();
        files.forEach(captures::add);
        BadInput.unless(
                files.isEmpty() || !captures.pagesByCapture.isEmpty(),
                "There is no capture in these files. Choose the .bin files that \"flashline capture\" saved, or a zip of them.");
        return captures.pagesByCapture.entrySet().stream()
                .map(capture -> sample(capture.getKey(), Dump.of(capture.getValue()), catalog))
                .toList();
    }

    public static Sample sample(String name, Dump capture, Catalog catalog) {
        Inspection card;
        try {
            card = Inspection.of(capture, catalog);
        } catch (BadInput | DiskException e) {
            throw new BadInput(name + ": " + e.getMessage());
        }
        return new Sample(name, card);
    }

    private void add(Upload file) {
        if (!file.name().toLowerCase(Locale.ROOT).endsWith(".zip")) {
            add("The uploaded capture", file.name(), file.bytes());
            return;
        }
        // Names that are not marked as UTF-8 are in some code page, and this one refuses no byte.
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file.bytes()), ISO_8859_1)) {
            int entries = 0;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                BadInput.unless(++entries <= MOST_ENTRIES, file.name() + " has more than 1,000 files.");
                String path = "/" + entry.getName().replace('\\', '/');
                int slash = path.lastIndexOf('/');
                add(
                        file.name() + path.substring(0, slash),
                        path.substring(slash + 1),
                        zip.readNBytes(MOST_PAGE_BYTES + 1));
            }
            BadInput.unless(entries > 0, file.name() + " is empty, or is no zip file.");
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInput(file.name() + " cannot be unpacked: " + e.getMessage() + ".");
        }
    }

    private void add(String capture, String file, byte[] bytes) {
        String name = file.toLowerCase(Locale.ROOT);
        if (name.endsWith(".bin") && !name.startsWith(".")) {
            BadInput.unless(bytes.length <= MOST_PAGE_BYTES, file + " is too large for a page of a capture.");
            BadInput.unless(
                    pagesByCapture
                                    .computeIfAbsent(capture, unused -> new HashMap<>())
                                    .put(name.substring(0, name.length() - ".bin".length()), bytes)
                            == null,
                    file + " is there twice. Put several captures in a zip file, each in its folder.");
        }
    }
}
