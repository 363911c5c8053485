package io.flashline.cli;

import io.flashline.core.setup.Launch;
import io.flashline.core.setup.Setup;
import io.flashline.disk.Port;
import io.flashline.line.store.Backup;
import io.flashline.line.store.DatabaseFile;
import io.flashline.line.store.Recovery;
import io.flashline.line.store.SecretsAtRest;
import io.flashline.recipe.Recipes;
import io.flashline.server.Server;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What demo, serve and hub share. */
abstract class ServerCommand implements Callable<Integer> {
    @Mixin
    Where where;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The HTTP port; 0 takes any free one. Default: the configuration's, or else 8080.")
    @Nullable
    Integer port;

    @Option(names = "--reset-admin", description = "Give the user admin a new one-time password.")
    boolean resetAdmin;

    int startStation(Setup setup, Map<String, Port> ports, boolean history) throws IOException {
        setup.data().claim(setup.isDemo());
        setup.data().lock();
        SecretsAtRest.open(setup);
        // A managed station must start to get its recipes.
        if (!setup.isManaged()) {
            Recipes recipes = Recipes.of(setup.site());
            String own = recipes.require(setup.settings().recipe());
            // A released recipe that lacks a file is mended on the page, so it must not keep the station from starting.
            if (recipes.release(own).isEmpty()) {
                recipes.named(own);
            }
        }
        setup.data().upgrade();
        Server.useDatabase(new DatabaseFile(setup.data()).url(), "sa", "");
        // The first connection opens the database's file, for which a slow PC needs more than the usual 5 s.
        System.setProperty("quarkus.datasource.jdbc.acquisition-timeout", "2M");
        Optional<String> recovery = new Recovery(setup).run();
        Backup.secureKey(setup).ifPresent(System.err::println);
        return Server.run(new Launch(setup, ports, recovery, resetAdmin, history), port);
    }
}
