package io.flashline.steps;

import io.flashline.catalog.Part;
import io.flashline.content.GoldenImage;
import io.flashline.run.Bench;
import io.flashline.run.Site;
import io.flashline.run.Step;
import org.jspecify.annotations.Nullable;

/** Writes a golden image, and reads it back from the media. */
record ImageStep(GoldenImage image) implements Step {
    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        image.requireFiles();
    }

    @Override
    public void admit(Bench bench) {
        image.admit(bench);
    }

    @Override
    public void run(Bench bench) {
        image.write(bench);
    }
}
