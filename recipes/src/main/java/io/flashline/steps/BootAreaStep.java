package io.flashline.steps;

import io.flashline.catalog.Part;
import io.flashline.content.GoldenImage;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Footprint;
import io.flashline.run.Site;
import io.flashline.run.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes an image into one of an eMMC's boot areas, and reads it back. */
record BootAreaStep(
        @Default("boot0") BootArea area,
        Path file,
        @Nullable String sha256) implements Step {
    BootAreaStep {
        GoldenImage.requireChecksum(sha256);
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public Footprint footprint() {
        return Footprint.adding(CardContent.Kind.BOOT_AREA);
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        bytes();
        try {
            BadInput.unless(
                    !GoldenImage.isPacked(file),
                    file + " is packed, and no board would start from it. Unpack it first.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void admit(Bench bench) {
        area.admit(bench, bytes().length);
    }

    @Override
    public void run(Bench bench) {
        area.replace(bench, bytes(), "the image " + file.getFileName());
    }

    private byte[] bytes() {
        return UnitBytes.ofFile(file, sha256);
    }
}
