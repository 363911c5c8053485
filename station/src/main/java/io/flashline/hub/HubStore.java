package io.flashline.hub;

import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filer;
import io.flashline.core.store.Filing;
import io.flashline.core.store.RunSource;
import io.flashline.core.store.Writes;
import io.flashline.core.units.Releases;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;

/** A hub has no journal. It writes PostgreSQL directly, and gets its runs in any order. */
@Singleton
record HubStore(Filer filer, Provider<Releases> releases) implements Writes, Cabinet.Entrance, RunSource {
    @Override
    public void file(List<Filing> filings) {
        run(() -> filings.forEach(filer::put));
    }

    @Override
    public List<UUID> forgiven(String serial) {
        return releases.get().forgiven(serial);
    }

    @Override
    public boolean keepsOrder() {
        return false;
    }

    @Override
    public boolean fitsInMemory() {
        return false;
    }

    @Override
    public String slotName(String station, String slot) {
        return station + "/" + slot;
    }
}
