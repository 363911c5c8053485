package io.flashline.core.parts;

import io.flashline.core.setup.Setup;
import io.flashline.core.store.Filing;
import io.flashline.core.store.HubManaged;
import io.flashline.core.store.Shelf;
import io.flashline.recipe.Versions;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Takes the withdrawal of a recipe to the stations with their poll, so that it waits behind no file. */
@Singleton
record Withdrawals(Setup setup) implements HubManaged {
    static final Shelf<String> SHELF = new Shelf<>("recipe-withdrawal", String.class, version -> version);

    @Override
    public String kind() {
        return SHELF.kind();
    }

    @Override
    public void adopt(List<Filing> filings) {
        Versions versions = new Versions(setup.data());
        for (Filing filing : filings) {
            try {
                if (!versions.isWithdrawn(filing.key())) {
                    versions.withdraw(filing.key());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
