package io.flashline.hub;

import io.flashline.core.access.Audit;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.core.setup.Sites;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Locks;
import io.flashline.plant.SharedFile;
import io.flashline.plant.SiteFiles;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps a hub process's parts, recipes, library and trusted keys the same as the database's. What changes in its folder,
 * by a page or by hand, is published. What another process has published is fetched.
 */
@Singleton
class FileMirror {
    private final Setup setup;
    private final Sites sites;
    private final Cabinet cabinet;
    private final FileStore store;
    private final HubLocks locks;
    private final Notices notices;
    private final SiteFiles files;

    /** {@code outgoing} changed here alone. */
    private record Plan(Map<String, SharedFile> published, List<SharedFile> outgoing, List<SharedFile> incoming) {}

    FileMirror(Setup setup, Sites sites, Cabinet cabinet, FileStore store, HubLocks locks, Notices notices) {
        this.setup = setup;
        this.sites = sites;
        this.cabinet = cabinet;
        this.store = store;
        this.locks = locks;
        this.notices = notices;
        this.files = new SiteFiles(setup.data());
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofSeconds(1), this::mirror);
    }

    void mirror() {

        try {
            SiteFiles.Scan scan = files.scan();
            Plan plan = plan(scan);
            for (SharedFile file : plan.incoming) {
                files.fetch(file, store::chunk);
            }
            for (SharedFile file : plan.incoming) {
                files.install(file, scan)
                        .ifPresent(kept -> cabinet.file(Audit.of(
                                Audit.STATION,
                                "file",
                                file.path() + " was changed on two processes of the hub. This one's is kept as "
                                        + kept)));
            }
            if (plan.incoming.isEmpty() && !plan.outgoing.isEmpty()) {
                locks.ifFree(Locks.Name.FILES, Duration.ofHours(1), () -> publish(plan(scan)));
            }
            files.save();
            notices.clear(Notices.Topic.HUB_FILES);
        } catch (IOException | RuntimeException e) {
            Log.debug("The files will be tried again.", e);
            notices.post(
                    Notices.Topic.HUB_FILES,
                    "Changes to parts, recipes and files do not reach the stations. " + e.getMessage());
        }
    }

    private Plan plan(SiteFiles.Scan scan) {
        Plan plan = new Plan(new TreeMap<>(), new ArrayList<>(), new ArrayList<>());
        cabinet.all(SharedFile.SHELF).forEach(file -> plan.published.put(file.path(), file));
        Set<String> paths = new TreeSet<>(plan.published.keySet());
        paths.addAll(scan.files().keySet());
        paths.removeAll(scan.changing());
        for (String path : paths) {
            SharedFile here = scan.files().getOrDefault(path, SharedFile.removed(path));
            SharedFile there = plan.published.get(path);
            if (here.equals(there)) {
                files.agree(here);
            } else if (there == null || Objects.equals(there.sha256(), files.agreed(path))) {
                plan.outgoing.add(here);
            } else {
                plan.incoming.add(there);
            }
        }
        return plan;
    }

    /** In one transaction, so that a recipe and its files reach a station together. */
    private void publish(Plan plan) {
        // A catalog that cannot be read would stop every station. This throws then.
        sites.catalog();
        Set<String> stored = contents(plan.published.values());
        for (SharedFile file : plan.outgoing) {
            if (file.sha256() != null && stored.add(file.sha256())) {
                try {
                    store.add(file, setup.data().root().resolve(file.path()));
                } catch (IOException e) {
                    throw new UncheckedIOException(e.getMessage(), e);
                }
            }
            plan.published.put(file.path(), file);
        }
        cabinet.file(plan.outgoing.stream().map(SharedFile.SHELF::put).toList());
        plan.outgoing.forEach(files::agree);
        stored.removeAll(contents(plan.published.values()));
        stored.forEach(store::remove);
    }

    private static Set<String> contents(Collection<SharedFile> files) {
        return files.stream()
                .flatMap(file -> Stream.ofNullable(file.sha256()))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
