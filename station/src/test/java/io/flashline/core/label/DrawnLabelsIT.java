package io.flashline.core.label;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.barcode.Barcodes;
import io.flashline.core.setup.LabelSettings;
import io.flashline.journal.DataFolder;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Labels as zpl-renderer-js draws them, read by libdmtx. The pictures stay in target/labels. */
@Slow
class DrawnLabelsIT {
    private static final Path WORK = Path.of("target/labels").toAbsolutePath();
    private static final String OWN =
            "^XA^FO20,20^BXN,5,200^FD{{serial}} {{part}}^FS^FO150,24^A0N,26,26^FDSN {{serial}}^FS^FO150,64^A0N,22,22^FD{{part}}^FS^XZ";

    @BeforeAll
    static void fetchTheRenderer() throws IOException {
        Needs.tools("npm", "node", "dmtxread");
        Command.must("npm", "install", "--prefix", Files.createDirectories(WORK), "zpl-renderer-js@3.4.0");
    }

    @ParameterizedTest
    @ValueSource(ints = {203, 300})
    void bothKindsAreReadAtBothResolutions(int dpi) throws IOException {
        LabelSettings paper = new LabelSettings(dpi, 50, 25, Files.writeString(WORK.resolve("own.zpl"), OWN));
        assertThat(read(
                        "built-in",
                        dpi,
                        Label.of("BE08TLJF5-3N000-D", "A^XZ~1", "Größe 7", "2026-12-21 line-1", "PASS")
                                .zpl(paper)))
                .isEqualTo(Barcodes.label("BE08TLJF5-3N000-D", "A^XZ~1", "Größe 7"));
        assertThat(read(
                        "own",
                        dpi,
                        SiteLabel.of(paper, new DataFolder(WORK))
                                .orElseThrow()
                                .zpl(name -> name.equals("serial") ? "4711" : "ACME-8")))
                .isEqualTo("4711 ACME-8");
    }

    private static String read(String name, int dpi, String zpl) {
        Path picture = WORK.resolve(name + "-" + dpi + ".png");
        Command.must("env", "-C", WORK, "node", "--input-type=module", "-e", """
                import { ready } from "zpl-renderer-js"; import fs from "node:fs";
                const [, zpl, dots, file] = process.argv;
                fs.writeFileSync(file, Buffer.from(await (await ready).api.zplToBase64Async(zpl, 50, 25, Number(dots)), "base64"));
                process.exit();
                """, zpl, dpi == 203 ? 8 : 12, picture);
        return Command.run(Map.of(), "dmtxread", "--unicode", "--stop-after=1", "-C0", picture)
                .out();
    }
}
