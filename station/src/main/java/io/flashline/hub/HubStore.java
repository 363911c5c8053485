package io.flashline.hub;

import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filer;
import io.flashline.core.store.Filing;
import io.flashline.core.store.RunSource;
import io.flashline.core.store.Writes;
import jakarta.inject.Singleton;
import java.util.List;

/** A hub has no journal. It writes PostgreSQL directly, and gets its runs in any order. */
@Singleton
record HubStore(Filer filer) implements Writes, Cabinet.Entrance, RunSource {
    @Override
    public void file(List<Filing> filings) {
        run(() -> filings.forEach(filer::put));
    }

    @Override
    public boolean keepsOrder() {
        return false;
    }

    @Override
    public String slotName(String station, String slot) {
        return station + "/" + slot;
    }
}
