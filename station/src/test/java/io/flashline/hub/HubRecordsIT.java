package io.flashline.hub;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flashline.core.store.Schema;
import io.flashline.rig.Api;
import io.flashline.rig.Command;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Needs;
import io.flashline.rig.Postgres;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stations with wrong clocks, and someone with access to the hub's database. */
@Slow
class HubRecordsIT {
    @Test
    void noClockMakesAUnitGoodAndNoEditGoesUnseen(@TempDir Path folder) throws Exception {
        Needs.that(Postgres.programs().isPresent(), "PostgreSQL is not installed");
        MadeRuns made = new MadeRuns(folder.resolve("scratch"));
        try (Postgres postgres = new Postgres();
                Station hub = postgres.hub(folder.resolve("hub")).start();
                Connection database = DriverManager.getConnection(postgres.url());
                Statement sql = database.createStatement()) {
            Web admin = hub.commission();
            Api api = hub.api();
            Function<ObjectNode, String> send = run -> {
                api.send("POST", "/runs", run.put("lot", "L").put("order", "WO"))
                        .expect(201);
                return run.get("id").asText();
            };
            ObjectNode pass = made.run("U1", Outcome.PASS, Instant.now());
            pass.putArray("follows");
            ObjectNode fail = made.run("U1", Outcome.FAIL, Instant.now().minus(Duration.ofHours(3)));
            fail.putArray("follows").add(send.apply(pass));
            send.apply(fail);

            assertThat(api.get("/units/U1").get("outcome").asText()).isEqualTo("FAIL");
            api.send("GET", "/units/U1/certificate", "").expect(409);
            assertThat(admin.get("/shipment?order=WO").text()).doesNotContain("U1 PASS");

            ObjectNode unaware = made.run("U1", Outcome.PASS, Instant.now());
            unaware.putArray("follows");
            String id = send.apply(unaware);
            api.send("GET", "/units/U1/certificate", "").expect(409);
            admin.post("/runs/" + id + "/release", "reason", "looked at").expect(204);
            api.send("GET", "/units/U1/certificate", "").expect(409);
            unaware.putArray("follows").add(id);
            send.apply(unaware.deepCopy()
                    .put("id", UUID.randomUUID().toString())
                    .put("finishedAt", Instant.now().plusSeconds(60).toString()));
            api.send("GET", "/units/U1/certificate", "").expect(200);

            Wait.until(
                    "all is chained and signed",
                    () -> count(sql, "select count(*) from chain where turn is null") == 0
                            && Files.exists(hub.data.resolve("heads")));
            Supplier<Command> verify = () -> Command.flashline("verify", postgres.url(), "--data", hub.data);
            assertThat(verify.get().exit()).as(verify.get().toString()).isZero();
            assertThat(admin.get("/audit").text()).contains("whole and unchanged");

            sql.execute("update filed set document = replace(document, 'looked at', 'approved') where kind = 'audit'");
            assertThat(verify.get())
                    .matches(command -> command.exit() == 1 && command.out().contains("audit/"));
            assertThat(admin.get("/audit?check=now").text()).contains("was changed");
            sql.execute("update run set outcome = 'PASS' where seq = 2");
            assertThat(verify.get().out()).contains("run/2");
            sql.execute("delete from chain");
            assertThat(verify.get().out()).contains("was not added by the hub", "rewritten or shortened");
        }
    }

    private static long count(Statement sql, String query) {
        try {
            return Schema.number(sql, query);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
