package io.flashline.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.catalog.Catalog;
import io.flashline.disk.Port;
import io.flashline.journal.DataFolder;
import io.flashline.rig.SmallParts;
import io.flashline.run.Site;
import io.flashline.sim.Adapter;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlotExamTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "SATA,             ,          , OK,      takes ATA commands",
        "SATA,             FROZEN,    , WARNING, frozen",
        "USB,              ,          , WARNING, is not qualified",
        "USB,              , 0000:000A, OK,      takes ATA commands",
        "TWELVE_BYTE_ONLY, , 0000:000a, WARNING, 12-byte",
        "NO_PASS_THROUGH,  ,          , WARNING, takes only plain parts"
    })
    void saysWhatASlotCanDo(Adapter adapter, Fault fault, String qualified, Finding.Level level, String found) {
        SimPort port = new SimPort("1");
        port.insert(
                new SimCard(SmallParts.card(
                        Model.F300, "A1", Stream.ofNullable(fault).toArray(Fault[]::new))),
                adapter);
        Site site = new Site(
                "test",
                new DataFolder(folder),
                Catalog.load(folder),
                "x",
                Stream.ofNullable(qualified).toList(),
                null);

        Finding finding = new SlotExam(site, "slot 1").of(port.open(port.look().orElseThrow(), Port.Access.LOOK));

        assertThat(finding.level()).isEqualTo(level);
        assertThat(finding.found()).contains(found);
    }
}
