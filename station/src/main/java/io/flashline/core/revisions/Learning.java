package io.flashline.core.revisions;

import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Revision;
import io.flashline.core.access.Audit;
import io.flashline.core.setup.Management;
import io.flashline.core.setup.Sites;
import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Previews;
import io.flashline.files.Digests;
import io.flashline.learn.LearnedPart;
import io.flashline.learn.Learner;
import io.flashline.learn.Sample;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Learns a part for the page and the API. Only a file that was shown is saved. */
@Singleton
record Learning(Sites sites, Cabinet cabinet, Management management) {

    record Result(LearnedPart part, String hash, boolean saved) {}

    /** {@code save} is the SHA-256 of the file that was shown. */
    Result learn(Learner.Request request, List<Sample> samples, @Nullable String save, String by) throws IOException {
        synchronized (Previews.ONE_AT_A_TIME) {
            CatalogFolder folder = new CatalogFolder(sites.site().data().catalog());
            LearnedPart learned = Learner.learn(folder.folder(), request, samples);
            String hash = Digests.sha256(learned.file().text());
            boolean saving = hash.equals(save) && !learned.addsNothing();
            if (saving) {
                management.requireHere(
                        "Import the catalog file of the preview there, or learn the part there from captures.");
                String revisions =
                        learned.revisions().stream().map(Revision::name).collect(Collectors.joining(" and "));
                cabinet.file(Audit.of(
                        by,
                        "part learned",
                        learned.partNumber() + ", revision " + revisions + ", in "
                                + folder.add(learned.file()).getFileName()));
            }
            return new Result(learned, hash, saving);
        }
    }
}
