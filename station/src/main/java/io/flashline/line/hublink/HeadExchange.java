package io.flashline.line.hublink;

import io.flashline.birth.SignedHead;
import io.flashline.core.access.Audit;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.files.Json;
import io.flashline.journal.Chain;
import io.flashline.line.store.StationRecords;
import jakarta.inject.Singleton;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Gives the hub the journal's signed head, and holds the one that the hub has kept against the journal. */
@Singleton
class HeadExchange {
    private final StationRecords records;
    private final Chain chain;
    private final Cabinet cabinet;
    private volatile @Nullable String checked;

    HeadExchange(Setup setup, StationRecords records, Cabinet cabinet) {
        this.records = records;
        this.chain = new Chain(setup.data());
        this.cabinet = cabinet;
    }

    @Nullable
    SignedHead head() {
        return records.latest();
    }

    @Nullable
    String checked() {
        return checked;
    }

    void check(SignedHead kept) throws IOException {
        if (!kept.sha256().equals(checked) && !chain.holds(kept.point())) {
            records.ofHub().add(kept, point -> false);
            cabinet.file(Audit.of(
                    Audit.STATION,
                    "records",
                    "The journal was rewritten, shortened or restored. It no longer has the head that the hub kept: "
                            + Json.write(kept)));
        }
        checked = kept.sha256();
    }
}
