package io.flashline.steps;

import io.flashline.catalog.Measurement;
import io.flashline.catalog.Part;
import io.flashline.content.Comparison;
import io.flashline.content.GoldenImage;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Site;
import io.flashline.run.Stop;
import org.jspecify.annotations.Nullable;

/** Fails a card that does not hold an image. */
record CompareStep(GoldenImage image) implements Repeatable {
    @Override
    public void check(Site site, @Nullable Part part) {
        image.requireFiles();
    }

    @Override
    public void run(Bench bench) {
        Comparison found = image.compare(bench);
        bench.traveller().measure(Measurement.of("bytes-compared", found.bytesCompared(), "B"));
        Stop.unless(found.same(), Cause.CONTENT_DIFFERS, found.message());
        bench.traveller()
                .note("The card holds " + image.file()
                        + (image.sha256() == null ? "." : ", SHA-256 " + image.sha256() + "."));
    }
}
