package io.flashline.cli;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.setup.Launch;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Schema;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.line.store.SecretsAtRest;
import io.flashline.server.Server;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "hub", description = "Runs the plant hub on PostgreSQL. It has no slots.")
final class HubCommand extends ServerCommand {
    @Parameters(
            paramLabel = "JDBC-URL",
            description = "Like jdbc:postgresql://HOST/DATABASE. PGUSER and PGPASSWORD give the login.")
    private String url;

    /** For "demo --stations". */
    @Option(names = "--demo", hidden = true)
    private boolean demo;

    @Override
    public Integer call() throws IOException {
        Setup setup = where.setup(demo ? Setup.Mode.DEMO_HUB : Setup.Mode.HUB);
        Settings settings = setup.settings();
        BadInput.unless(
                settings.slots().isEmpty() && settings.hub() == null,
                "A hub has no slots and no hub of its own. Take slots and hub out of " + setup.file() + ".");

        String checked = Schema.checkHub(url, user(), password());
        Durable.folder(setup.data().root());
        SecretsAtRest.open(setup);
        Server.useDatabase(checked, user(), password());
        // A process that hangs must not hold the others up with its locks.
        System.setProperty(
                "quarkus.datasource.jdbc.new-connection-sql", "set idle_in_transaction_session_timeout = '2min'");
        return Server.run(new Launch(setup, Map.of(), Optional.empty(), resetAdmin, false), port);
    }

    static String user() {
        return requireNonNullElse(System.getenv("PGUSER"), System.getProperty("user.name"));
    }

    static String password() {
        return requireNonNullElse(System.getenv("PGPASSWORD"), "");
    }
}
