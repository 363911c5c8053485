package io.flashline.core.quality;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.run.Outcome;
import io.flashline.run.Run;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FactStoreTest {
    private static final String RUNS = """
            insert into run select x, random_uuid(), x, 'PROVISION', 'PASS', null, true, 'S' || x, 'P', null, null, null, 'east', '1',
              0, 4294967295 + x, null, null, 'erase=' || x || ' health=7', null, null from system_range(%d, %d)""";

    @Test
    void aFullPageIsKeptAndBelievedOnlyWhileItIsWholeAndOfThisDatabase(@TempDir Path cache) throws Exception {
        JdbcDataSource database = new JdbcDataSource();
        database.setURL("jdbc:h2:mem:facts");
        try (Connection connection = database.getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute("runscript from 'classpath:db/migration/V1__index.sql'");
            sql.execute("runscript from 'classpath:db/migration/V5__order_of_runs_and_chain.sql'");
            FactStore store = new FactStore(database, cache);
            sql.execute(RUNS.formatted(1, 2));
            assertThat(store.after(0).numbers())
                    .isEqualTo(IntBuffer.wrap(new int[] {1, 1, 0, 0, 0, 1, 7, 2, 1, 1, 0, 0, 2, 7}));
            assertThat(store.after(0).heading().endings())
                    .containsExactly(
                            new FactPage.How(Run.Kind.PROVISION, Outcome.PASS, null, true, List.of("erase", "health")));
            FactPage read = new FactStore(database, cache.resolve("other")).after(0);
            assertThat(FactPage.unpack(read.pack())).contains(read);

            sql.execute(RUNS.formatted(3, FactStore.PAGE + 1));
            assertThat(store.after(2).heading().runs()).isEqualTo(FactStore.PAGE - 2);
            sql.execute("update run set station = 'west'");
            assertThat(station(store)).as("from the file").isEqualTo("east");

            Path file = cache.resolve("dashboards-2/0");
            byte[] damaged = Files.readAllBytes(file);
            damaged[damaged.length / 2] ^= 1;
            Files.write(file, damaged);
            assertThat(station(store)).isEqualTo("west");

            sql.execute("update run set station = 'north', id = random_uuid()");
            assertThat(station(store)).isEqualTo("north");
            sql.execute("delete from run where seq > 9");
            assertThat(store.after(0).heading().runs()).isEqualTo(9);
        }
    }

    private static String station(FactStore store) {
        return store.after(0).heading().places().get(0).station();
    }
}
