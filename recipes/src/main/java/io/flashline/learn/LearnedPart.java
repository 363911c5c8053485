package io.flashline.learn;

import io.flashline.catalog.Measurement;
import io.flashline.catalog.Revision;
import io.flashline.files.Upload;
import io.flashline.health.Health;
import java.util.List;

/**
 * A catalog file that is not saved yet, and what the station would read from the first sample with it.
 *
 * @param revisions those of the samples, whether or not the catalog has them already
 * @param openAttributes those that give no reading, or only the one that the engineer chose
 * @param addsNothing whether the catalog says all this already
 */
public record LearnedPart(
        String partNumber,
        Upload file,
        List<Revision> revisions,
        List<Measurement> readings,
        List<Health.Attribute> openAttributes,
        List<String> notes,
        boolean addsNothing) {}
