package io.flashline.run.trace.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.disk.internal.Wire;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.flashline.run.Cause;
import io.flashline.run.Job;
import io.flashline.run.Outcome;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A whole trace: what the run was asked to do, the site's files that it went by, its verdict, and its commands. */
public final class Trace {
    private static final String FORMAT = "1";
    private static final long MOST_BYTES = 256 << 20;

    /** {@code part} is null for the commands that take none. */
    public record Task(
            Run.RecipeVersion recipe,
            Run.Kind kind,
            @Nullable String part,
            Job.Ticket ticket,
            List<String> qualifiedAdapters,
            boolean powerSwitch) {
        public static Task of(Site site, Job job) {
            Recipe recipe = job.recipe();
            return new Task(
                    new Run.RecipeVersion(recipe.name(), recipe.hash(), recipe.text()),
                    recipe.kind(),
                    job.part() == null ? null : job.part().partNumber(),
                    job.ticket(),
                    site.qualifiedAdapters(),
                    job.gate().power().isPresent());
        }
    }

    public record Verdict(Outcome outcome, @Nullable String code, String message) {
        public static Verdict of(Run run) {
            return new Verdict(run.outcome(), run.code(), run.message());
        }
    }

    /** For a page. */
    public record Entry(String command, String answer, String time) {}

    private final List<Line> lines;

    private Trace(List<Line> lines) {
        this.lines = lines;
    }

    public static Trace read(Path file) throws IOException {
        BadInput.unless(Files.size(file) <= MOST_BYTES, file + " is too large for a trace.");
        String text = new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "");
        BadInput.unless(text.startsWith("trace\t"), file + " is not a trace of Flashline.");
        Trace trace = new Trace(
                text.lines().filter(line -> !line.isBlank()).map(Line::parse).toList());
        BadInput.unless(trace.one(Line.Type.TRACE).equals(FORMAT), file + " was written by a newer Flashline.");
        return trace;
    }

    static String heading(Task task, Run run, Map<String, byte[]> files) {
        StringBuilder heading = new StringBuilder()
                .append(new Line(Line.Type.TRACE, FORMAT))
                .append(new Line(Line.Type.VERDICT, Json.write(Verdict.of(run))))
                .append(new Line(Line.Type.JOB, Json.write(task)));
        files.forEach(
                (name, bytes) -> heading.append(new Line(Line.Type.FILE, Json.write(name) + "\t" + Wire.of(bytes))));
        return heading.toString();
    }

    public Task task() {
        return Json.read(one(Line.Type.JOB), Task.class);
    }

    public Verdict verdict() {
        return Json.read(one(Line.Type.VERDICT), Verdict.class);
    }

    /** Makes a data folder of the files that it has. */
    public void unpack(Path folder) throws IOException {
        for (Line line :
                lines.stream().filter(each -> each.type() == Line.Type.FILE).toList()) {
            Path file = folder.resolve(Json.read(line.text().split("\t", 2)[0], String.class))
                    .normalize();
            BadInput.unless(
                    file.startsWith(folder.resolve("catalog")) || file.startsWith(folder.resolve("keys/trusted")),
                    "The trace names a file that is no part of one.");
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.write(file, Wire.bytes(line.result()));
        }
    }

    public Player player() {
        return new Player(lines, Optional.ofNullable(verdict().code()).map(code -> Names.parse(Cause.class, code)));
    }

    /** The last commands and transfers, in words. */
    public List<Entry> last(int most) {
        List<Entry> entries = new ArrayList<>();
        Map<String, String> lastWords = new HashMap<>();
        String asked = null;
        for (Line line : lines) {
            if (line.type() == Line.Type.ASK) {
                asked = line.text();
            } else if (line.type() == Line.Type.ANSWER && asked != null) {
                String words = line.result().equals(Line.AGAIN) ? lastWords.getOrDefault(asked, "") : words(line);
                lastWords.put(asked, words);
                entries.add(new Entry(
                        asked,
                        words,
                        String.format(
                                Locale.ROOT,
                                "%.1f ms",
                                Long.parseLong(line.text().split("\t", 2)[0]) / 1e3)));
                asked = null;
            } else if (line.type() == Line.Type.MOVED) {
                List<String> ranges = List.of(line.text().split("\t", 2)[0].split(" ", -1));
                entries.add(new Entry(
                        ranges.get(0)
                                + (ranges.size() == 2
                                        ? " bytes " + ranges.get(1)
                                        : " " + (ranges.size() - 1) + " ranges"),
                        words(line),
                        ""));
            }
        }
        Optional.ofNullable(asked).ifPresent(command -> entries.add(new Entry(command, "no answer", "")));
        return entries.subList(Math.max(0, entries.size() - most), entries.size());
    }

    private static String words(Line answer) {
        return answer.failure()
                .map(Throwable::getMessage)
                .orElseGet(() -> answer.result()
                        .replaceAll("[A-Za-z0-9+/=]{80,}", "(data)")
                        .replaceAll(" sense -| -$| in-time", "")
                        .replaceFirst("^true$", "done"));
    }

    private String one(Line.Type type) {
        return lines.stream()
                .filter(line -> line.type() == type)
                .findFirst()
                .orElseThrow(() -> new BadInput("The trace is damaged: it has no " + Names.of(type) + "."))
                .text();
    }
}
