package io.flashline.steps;

import io.flashline.catalog.Part;
import io.flashline.content.Fitting;
import io.flashline.content.GoldenImage;
import io.flashline.files.Default;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Footprint;
import io.flashline.run.Site;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a golden image, reads it back from the media, and then fits it to the card if asked to.
 *
 * @param asIs an image that does not look whole is written all the same, and the run is marked
 * @param test a later step may destroy it
 */
record ImageStep(
        Path file,
        @Nullable Path bmap,
        @Nullable String sha256,
        @Nullable Integer sectorSize,
        @Default("false") boolean moveBackupGpt,
        @Default("false") boolean grow,
        @Default("false") boolean uniqueIds,
        @Default("false") boolean asIs,
        @Default("false") boolean test)
        implements Repeatable {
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
    public Footprint footprint() {
        return Footprint.replacing(CardContent.Kind.IMAGE, test);
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        image().requireFiles();
        fitting().requireTools();
    }

    @Override
    public List<String> review(Site site) {
        return image().review(site.data(), fitting());
    }

    @Override
    public void admit(Bench bench) {
        image().admit(bench, fitting());
    }

    @Override
    public void run(Bench bench) {
        image().write(bench, fitting());
    }

    Fitting fitting() {
        return new Fitting(moveBackupGpt, grow, uniqueIds, asIs);
    }
}
