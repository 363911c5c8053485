package io.flashline.cli;

import static java.util.Objects.requireNonNullElse;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.server.Server;
import io.flashline.setup.Launch;
import io.flashline.setup.Settings;
import io.flashline.setup.Setup;
import io.flashline.store.Schema;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "hub", description = "Runs the plant hub on PostgreSQL. It has no slots.")
final class HubCommand extends ServerCommand {
    @Parameters(
            paramLabel = "JDBC-URL",
            description = "Like jdbc:postgresql://HOST/DATABASE. PGUSER and PGPASSWORD give the login.")
    private String url;

    @Override
    public Integer call() throws IOException {
        Setup setup = where.setup(Setup.Mode.HUB);
        Settings settings = setup.settings();
        BadInput.unless(
                settings.slots().isEmpty()
                        && settings.hub() == null
                        && settings.mes().results() == null,
                "A hub has no slots and forwards nothing. Take slots, hub and mes out of " + setup.file() + ".");
        String user = requireNonNullElse(System.getenv("PGUSER"), System.getProperty("user.name"));
        String password = requireNonNullElse(System.getenv("PGPASSWORD"), "");
        Schema.checkHub(url, user, password);
        Durable.folder(setup.data().root());
        Server.useDatabase(url, user, password);
        return Server.run(new Launch(setup, Map.of(), Optional.empty(), resetAdmin, false), port);
    }
}
