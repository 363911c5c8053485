package io.flashline.smart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.files.BadInput;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** smartmontools' list of drives. It is under the GPL, so it is read where it is installed, and never shipped. */
public final class DriveDb {
    /** The variable that names another file. */
    private static final String VARIABLE = "FLASHLINE_DRIVEDB";

    private static final List<String> PLACES =
            List.of("/var/lib/smartmontools/drivedb/drivedb.h", "/usr/share/smartmontools/drivedb.h");
    private static final int MOST_BYTES = 10 << 20;
    private static final int FIELDS = 5;

    private static String installedStamp = "";
    private static @Nullable DriveDb installed;

    private final Path file;
    private final List<Entry> entries;
    private final @Nullable String problem;

    /** A family of drives. {@code warning} is empty unless smartmontools knows of a fault. */
    record Entry(String family, String model, String firmware, String warning, String options) {
        List<Preset> presets() {
            return Preset.all(options);
        }
    }

    private DriveDb(Path file, List<Entry> entries, @Nullable String problem) {
        this.file = file;
        this.entries = entries;
        this.problem = problem;
    }

    /** As the file is now, so that installing or updating it needs no restart. */
    public static synchronized DriveDb installed() {
        File file = new File(Optional.ofNullable(System.getenv(VARIABLE))
                .or(() -> PLACES.stream()
                        .filter(place -> new File(place).exists())
                        .findFirst())
                .orElse(PLACES.get(0)));
        String stamp = file + " " + file.length() + " " + file.lastModified() + " " + file.canRead();
        if (installed == null || !stamp.equals(installedStamp)) {
            installed = read(file.toPath());
            installedStamp = stamp;
        }
        return installed;
    }

    /** A file that is missing or damaged knows no drive, and has a {@link #problem}. */
    public static DriveDb read(Path file) {
        if (!Files.exists(file)) {
            return new DriveDb(file, List.of(), "smartmontools' drivedb.h is not installed at " + file + ".");
        }
        try {
            BadInput.unless(
                    Files.isRegularFile(file) && Files.size(file) <= MOST_BYTES, "it is no file of up to 10 MiB");
            List<Entry> entries = parse(Files.readString(file, ISO_8859_1));
            BadInput.unless(!entries.isEmpty(), "it lists no drive");
            return new DriveDb(file, entries, null);
        } catch (IOException e) {
            return new DriveDb(file, List.of(), file + " cannot be read: " + BadInput.describe(e) + ".");
        } catch (BadInput e) {
            return new DriveDb(file, List.of(), file + " cannot be used: " + e.getMessage() + ".");
        }
    }

    public Path file() {
        return file;
    }

    public int families() {
        return (int) entries.stream()
                .filter(entry -> !entry.family.equals("DEFAULT"))
                .count();
    }

    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** What attributes mean on most drives. */
    List<Preset> defaults() {
        return entries.stream()
                .filter(entry -> entry.family.equals("DEFAULT"))
                .flatMap(entry -> entry.presets().stream())
                .toList();
    }

    /** The first entry that fits. Throws BadInput at a pattern that cannot be read, since that may be the one. */
    Optional<Entry> find(String model, String firmware) {
        for (Entry entry : entries) {
            if (matches(entry.model, model) && (entry.firmware.isEmpty() || matches(entry.firmware, firmware))) {
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }

    private boolean matches(String posix, String text) {
        try {
            return !beginsOtherwise(posix, text)
                    && Pattern.matches(posix.contains("[:") ? withJavaClasses(posix) : posix, text);
        } catch (PatternSyntaxException e) {
            throw new BadInput(file + " has a pattern that cannot be read: " + posix + ".");
        }
    }

    /** Compiling the patterns is most of the time that a look-up takes, and this spares half of them. */
    private static boolean beginsOtherwise(String posix, String text) {
        return posix.length() > 1
                && Character.isLetterOrDigit(posix.charAt(0))
                && "?*{".indexOf(posix.charAt(1)) < 0
                && posix.indexOf('|') < 0
                && !text.startsWith(posix.substring(0, 1));
    }

    private static String withJavaClasses(String posix) {
        return Pattern.compile("\\[:(\\w)(\\w+):]")
                .matcher(posix.replace("[:xdigit:]", "0-9A-Fa-f"))
                .replaceAll(
                        name -> "\\\\p{" + Character.toUpperCase(name.group(1).charAt(0)) + name.group(2) + "}");
    }

    /** The file is C: five strings between braces for each entry, with comments, and with literals that join. */
    private static List<Entry> parse(String text) {
        List<Entry> entries = new ArrayList<>();
        List<StringBuilder> fields = new ArrayList<>();
        for (int at = 0; at < text.length(); at++) {
            switch (text.charAt(at)) {
                case '/' -> at = endOfComment(text, at);
                case '{' -> fields = new ArrayList<>(List.of(new StringBuilder()));
                case ',' -> {
                    if (!fields.isEmpty()) {
                        fields.add(new StringBuilder());
                    }
                }
                case '"' -> {
                    require(!fields.isEmpty(), text, at, "has text outside an entry");
                    at = readLiteral(text, at, fields.get(fields.size() - 1));
                }
                case '}' -> {
                    require(fields.size() >= FIELDS, text, at, "ends an entry that lacks some of its five strings");
                    add(fields, entries);
                    fields.clear();
                }
                default -> {}
            }
        }
        require(fields.isEmpty(), text, text.length(), "ends within an entry");
        return entries;
    }

    private static void add(List<StringBuilder> fields, List<Entry> entries) {
        String family = fields.get(0).toString();
        if (!family.startsWith("USB:") && !family.startsWith("VERSION")) {
            entries.add(new Entry(
                    family,
                    fields.get(1).toString(),
                    fields.get(2).toString(),
                    fields.get(3).toString(),
                    fields.get(4).toString()));
        }
    }

    private static int endOfComment(String text, int at) {
        if (text.startsWith("/*", at)) {
            int end = text.indexOf("*/", at + 2);
            require(end >= 0, text, at, "begins a comment that never ends");
            return end + 1;
        }
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private static int readLiteral(String text, int start, StringBuilder into) {
        int from = start + 1;
        for (int at = from; at < text.length() && text.charAt(at) != '\n'; at++) {
            if (text.charAt(at) == '"') {
                into.append(text, from, at);
                return at;
            }
            if (text.charAt(at) == '\\' && at + 1 < text.length()) {
                into.append(text, from, at).append(text.charAt(at + 1) == 'n' ? ' ' : text.charAt(at + 1));
                at++;
                from = at + 1;
            }
        }
        throw mistake(text, start, "begins a string that never ends");
    }

    private static void require(boolean fine, String text, int at, String what) {
        if (!fine) {
            throw mistake(text, at, what);
        }
    }

    private static BadInput mistake(String text, int at, String what) {
        return new BadInput(
                "line " + (text.chars().limit(at).filter(c -> c == '\n').count() + 1) + " " + what);
    }
}
