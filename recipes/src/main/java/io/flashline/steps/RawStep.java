package io.flashline.steps;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.catalog.Part;
import io.flashline.content.CardFiles;
import io.flashline.content.internal.RawBytes;
import io.flashline.files.BadInput;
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

/** Writes a file, a unit's own bytes or a U-Boot environment at an offset outside every file system, and reads it back. */
record RawStep(
        long offset,
        @Nullable BootArea area,
        @Nullable Path file,
        @Nullable String template,
        @Nullable Path templateFile,
        UnitBytes.@Nullable Decoding decode,
        @Nullable UBootEnvironment uBoot)
        implements Step, UnitValues.User {
    RawStep {
        BadInput.unless(
                Stream.of(file, template, templateFile).filter(Objects::nonNull).count() == 1,
                "give one of file, template and template-file.");
        BadInput.unless(
                Stream.of(file, decode, uBoot).filter(Objects::nonNull).count() <= 1,
                "file, decode and u-boot do not go together.");
        Long second = uBoot == null ? null : uBoot.secondOffset();
        BadInput.unless(offset >= 0 && (second == null || second >= 0), "an offset cannot be negative.");
        BadInput.unless(
                uBoot == null || second == null || Math.abs(second - offset) >= uBoot.bytes(),
                "the two copies of the environment overlap.");
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public Footprint footprint() {
        return Footprint.adding(area == null ? CardContent.Kind.RAW : CardContent.Kind.BOOT_AREA);
    }

    @Override
    public List<Template> templates() {
        return file != null ? List.of() : List.of(new TemplateOption(template, templateFile, Format.TEXT).read("raw"));
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        templates().forEach(each -> UnitValues.check(each, site));
        Optional.ofNullable(file).ifPresent(fixed -> UnitBytes.ofFile(fixed, null));
        Optional.ofNullable(uBoot)
                .ifPresent(environment -> environment.of(templates().get(0).fill(name -> "x", "\n")));
    }

    @Override
    public void admit(Bench bench) {
        for (RawBytes each : filled(bench)) {
            long end = each.place().end();
            long room = area == null ? bench.disk().bytes() : area.admit(bench, end);
            Stop.unless(
                    each.offset() < room && end <= room,
                    Cause.BAD_IMAGE,
                    "The recipe writes up to byte " + end + ", and the card has " + room + ".");
        }
    }

    @Override
    public void run(Bench bench) {
        for (RawBytes each : filled(bench)) {
            String what = (uBoot != null
                            ? "a U-Boot environment"
                            : file != null ? file.getFileName() : "the unit's own bytes")
                    + " at byte " + each.offset();
            if (area != null) {
                area.write(bench, each, each, what);
            } else {
                onCard(bench, each, what);
            }
        }
    }

    private static void onCard(Bench bench, RawBytes bytes, String what) {
        Stop.ifAny(
                CardFiles.occupant(bench.disk(), bytes.place())
                        .map(there -> "The recipe would write " + what + " into " + there + "."),
                Cause.BAD_IMAGE);
        Stop.ifAny(
                bench.promises()
                        .claim(bytes.place(), what)
                        .map(earlier -> "The recipe would write " + what + " over " + earlier + "."),
                Cause.BAD_IMAGE);
        RawBytes sectors = bytes.write(bench.disk(), bench.dial());
        bench.promises().written(sectors, List.of(sectors.place()), List.of());
        bench.promises().add(new CardContent(CardContent.Kind.RAW, null, null, null, List.of(what), null));
        bench.traveller().note("Wrote " + what + ", and read it back.");
    }

    private List<RawBytes> filled(Bench bench) {
        byte[] bytes = file != null
                ? UnitBytes.ofFile(file, null)
                : encoded(new UnitValues(bench).fill(templates().get(0), "\n"));
        Stop.unless(bytes.length > 0, Cause.BAD_UNIT_VALUE, "The value for raw is empty.");
        return Stream.concat(Stream.of(offset), Stream.ofNullable(uBoot == null ? null : uBoot.secondOffset()))
                .map(at -> new RawBytes(at, bytes))
                .toList();
    }

    private byte[] encoded(String text) {
        try {
            return uBoot != null ? uBoot.of(text) : decode != null ? decode.decode(text, "raw") : text.getBytes(UTF_8);
        } catch (BadInput e) {
            throw new Stop(Cause.BAD_UNIT_VALUE, "With this unit's values, " + e.getMessage());
        }
    }
}
