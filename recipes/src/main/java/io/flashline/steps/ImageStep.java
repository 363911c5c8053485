package io.flashline.steps;

import io.flashline.catalog.Part;
import io.flashline.content.Fitting;
import io.flashline.content.GoldenImage;
import io.flashline.files.Default;
import io.flashline.run.Bench;
import io.flashline.run.Site;
import io.flashline.run.Step;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes a golden image, reads it back from the media, and then fits it to the card if asked to. */
record ImageStep(
        Path file,
        @Nullable Path bmap,
        @Nullable String sha256,
        @Nullable Integer sectorSize,
        @Default("false") boolean moveBackupGpt,
        @Default("false") boolean grow,
        @Default("false") boolean uniqueIds)
        implements Step {
    ImageStep {
        GoldenImage.requireChecksum(sha256);
    }

    GoldenImage image() {
        return new GoldenImage(file, bmap, sha256, sectorSize);
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        image().requireFiles();
        fitting().requireTools();
    }

    @Override
    public void admit(Bench bench) {
        image().admit(bench, fitting());
    }

    @Override
    public void run(Bench bench) {
        image().write(bench, fitting());
    }

    private Fitting fitting() {
        return new Fitting(moveBackupGpt, grow, uniqueIds);
    }
}
