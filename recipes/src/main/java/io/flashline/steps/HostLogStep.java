package io.flashline.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.birth.HostLogs;
import io.flashline.catalog.Part;
import io.flashline.disk.Blocks;
import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Site;
import io.flashline.run.Step;
import io.flashline.run.Stop;
import io.flashline.template.Format;
import io.flashline.template.Template;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a customer's text or file, or a template filled for the unit, to a host vendor log, and reads it back. */
record HostLogStep(
        int log,
        @Nullable String text,
        @Nullable Path file,
        @Nullable String template,
        @Nullable Path templateFile,
        @Nullable Format format)
        implements Step, UnitValues.User {
    private static final int MOST_BYTES = 16 * Blocks.SECTOR_BYTES;

    HostLogStep {
        HostLogs.requireOne(log);
        BadInput.unless(
                Stream.of(text, file, template, templateFile)
                                .filter(Objects::nonNull)
                                .count()
                        == 1,
                "give either text or file, or for each unit's own values template or template-file.");
        BadInput.unless(format == null || (text == null && file == null), "format is for a template.");
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_LOG;
    }

    @Override
    public Footprint footprint() {
        return Footprint.adding(CardContent.Kind.HOST_LOG);
    }

    @Override
    public List<Template> templates() {
        return text != null || file != null
                ? List.of()
                : List.of(TemplateOption.orText(template, templateFile, format).read("log %02Xh".formatted(log)));
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        templates().forEach(each -> UnitValues.check(each, site));
        int least =
                templates().stream().mapToInt(Template::leastBytes).findFirst().orElseGet(() -> fixed().length);
        BadInput.unless(
                least <= MOST_BYTES, "a host log holds at most " + MOST_BYTES + " bytes, and this is " + least + ".");
    }

    @Override
    public void admit(Bench bench) {
        int room = Math.min(MOST_BYTES, bench.hostLogs().bytesIn(log));
        Stop.unless(
                room > 0 && room >= data(bench).length,
                Cause.STATION_FAULT,
                "The recipe does not fit this card: its log %02Xh holds %d bytes.".formatted(log, room));
    }

    @Override
    public void run(Bench bench) {
        byte[] data = data(bench);
        if (templates().isEmpty() && new String(data, UTF_8).contains("{{")) {
            bench.traveller().note("The braces were written as they stand. Only a template is filled in.");
        }
        Stop.unless(
                bench.hostLogs().write(log, data), Cause.LOG_NOT_KEPT, "Log %02Xh did not read back.".formatted(log));
        bench.traveller().note("%d bytes are in log %02Xh, and were read back.".formatted(data.length, log));
        bench.promises()
                .add(
                        CardContent.named(CardContent.Kind.HOST_LOG, "%02Xh".formatted(log)),
                        () -> Optional.of("Log %02Xh has changed.".formatted(log))
                                .filter(changed -> !bench.hostLogs().holds(log, data)));
    }

    private byte[] data(Bench bench) {
        return templates().stream()
                .findFirst()
                .map(each -> new UnitValues(bench).fill(each, "\n").getBytes(UTF_8))
                .orElseGet(this::fixed);
    }

    private byte[] fixed() {
        return file != null ? Upload.of(file).bytes() : requireNonNull(text).getBytes(UTF_8);
    }
}
