package io.flashline.cli;

import io.flashline.core.records.Heads;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Schema;
import io.flashline.hub.HubChain;
import io.flashline.line.store.StationRecords;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Checks that the records are whole and unchanged. A station may be running.")
final class VerifyCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "JDBC-URL",
            description = "For a hub: its database, with --data for its folder.")
    private @Nullable String url;

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    private record Verdict(boolean whole, List<String> faults) {}

    @Override
    public Integer call() throws IOException, SQLException {
        List<String> faults = url == null ? ofStation() : ofHub(url);
        output.print(
                new Verdict(faults.isEmpty(), faults),
                () -> faults.isEmpty() ? "The records are whole and unchanged." : String.join("\n", faults));
        return (faults.isEmpty() ? Exit.PASSED : Exit.FAILED).code();
    }

    private List<String> ofStation() throws IOException {
        Setup setup = where.setup();
        setup.data().requireData();
        return new StationRecords(setup).faults();
    }

    private List<String> ofHub(String database) throws IOException, SQLException {
        Schema.checkHub(database, HubCommand.user(), HubCommand.password());
        try (Connection connection = DriverManager.getConnection(database, HubCommand.user(), HubCommand.password())) {
            return new HubChain(connection)
                    .faults(Heads.in(where.setup(Setup.Mode.HUB).data().root()));
        }
    }
}
