package io.flashline.revisions;

import io.flashline.access.Audit;
import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Revision;
import io.flashline.files.Digests;
import io.flashline.learn.LearnedPart;
import io.flashline.learn.Learner;
import io.flashline.learn.Sample;
import io.flashline.refusal.Conflict;
import io.flashline.setup.Setup;
import io.flashline.setup.Sites;
import io.flashline.store.Cabinet;
import io.flashline.web.Previews;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Learns a part for the page and the API. Only a file that was shown is saved. */
@Singleton
class Learning {
    private final Sites sites;
    private final Cabinet cabinet;
    private final Setup setup;

    record Result(LearnedPart part, String hash, boolean saved) {}

    Learning(Sites sites, Cabinet cabinet, Setup setup) {
        this.setup = setup;
        this.sites = sites;
        this.cabinet = cabinet;
    }

    /** {@code save} is the SHA-256 of the file that was shown. */
    Result learn(Learner.Request request, List<Sample> samples, @Nullable String save, String by) throws IOException {
        synchronized (Previews.ONE_AT_A_TIME) {
            CatalogFolder folder = new CatalogFolder(sites.site().data().catalog());
            LearnedPart learned = Learner.learn(folder.folder(), request, samples);
            String hash = Digests.sha256(learned.file().text());
            boolean saving = hash.equals(save) && !learned.addsNothing();
            if (saving && setup.isManaged()) {
                throw new Conflict(setup.setAtHub()
                        + " Import the catalog file of the preview there, or learn the part there from captures.");
            }
            if (saving) {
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
