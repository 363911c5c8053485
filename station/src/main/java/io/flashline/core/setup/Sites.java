package io.flashline.core.setup;

import io.flashline.card.Context;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.CatalogFolder;
import io.flashline.files.BadInput;
import io.flashline.recipe.Recipes;
import io.flashline.run.Site;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ServiceUnavailableException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The site as its files are now, so that a new part needs no restart. */
@Singleton
public class Sites {
    private final Setup setup;
    private List<String> loadedFrom = List.of();
    private @Nullable Site site;

    public Sites(Setup setup) {
        this.setup = setup;
    }

    public synchronized Site site() {
        List<String> files = new CatalogFolder(setup.data().catalog())
                .files().stream()
                        .map(Path::toFile)
                        .map(file -> file + " " + file.length() + " " + file.lastModified())
                        .toList();
        if (site == null || !files.equals(loadedFrom)) {
            try {
                site = setup.site();
            } catch (BadInput e) {
                throw new ServiceUnavailableException("The station's catalog cannot be read. " + e.getMessage());
            }
            loadedFrom = files;
        }
        return site;
    }

    public Catalog catalog() {
        return site().catalog();
    }

    /** For asking a card who it is. While the catalog cannot be read, the last one that could stands in. */
    public Context context() {
        try {
            return catalog().context();
        } catch (ServiceUnavailableException unreadable) {
            synchronized (this) {
                return (site == null ? Catalog.load(setup.data().cache().resolve("no-catalog")) : site.catalog())
                        .context();
            }
        }
    }

    public Recipes recipes() {
        return Recipes.of(site());
    }
}
