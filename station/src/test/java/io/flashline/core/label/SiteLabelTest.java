package io.flashline.core.label;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.core.setup.LabelSettings;
import io.flashline.core.setup.Settings;
import io.flashline.journal.DataFolder;
import io.flashline.pool.Pool;
import io.flashline.pool.Pools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteLabelTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ^XA^FDa_b {{serial}}^FS^XZ         | A^XZ~_ö | ^FH^FDa_5Fb A_5EXZ_7E_5F_C3_B6^FS
            ^XA^FH^FD_41{{serial}}^FS^XZ       | 1       | ^FH^FD_411^FS
            ^XA^BCN^FD{{macs.mac}}^FS^XZ       | 0a:1b   | ^FH^FD0a_3A1b^FS
            ^XA^BCN^FD{{serial}}^FS^XZ         | a>5b    | is safe there
            ^XA^FO{{serial}},1^FDa^FS^XZ       | 1       | only between ^FD and ^FS
            ^XA^CC+^FD{{serial}}^FS^XZ         | 1       | no value would be safe
            ^XA^FD{{macs.key}}^FS^XZ           | 1       | or is secret
            {{serial}}                         | 1       | is no ZPL label
            """)
    void aValueStaysTextOrIsRefused(String template, String value, String result) throws IOException {
        DataFolder data = new DataFolder(folder);
        new Pools(data)
                .add(
                        "macs",
                        List.of(new Pool.Column("mac", false, false), new Pool.Column("key", true, false)),
                        List.of(List.of("m", "k")),
                        row -> "");
        LabelSettings paper = new LabelSettings(300, 40, 20, Files.writeString(folder.resolve("label.zpl"), template));
        Supplier<String> zpl = () -> SiteLabel.of(paper, data).orElseThrow().zpl(name -> value);
        if (result.startsWith("^")) {
            assertThat(zpl.get())
                    .startsWith("^XA^CI28^PW472^LL236")
                    .contains(result)
                    .containsOnlyOnce("^XZ");
        } else {
            assertThatThrownBy(zpl::get).hasMessageContaining(result);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'030,0,0,0245', '001,0,0,0,1', READY",
        "'030,1,0,0245', '001,0,0,0,1', STALLED",
        "'030,0,0,0245', '001,0,0,1,1', STALLED",
        "'', '', UNKNOWN"
    })
    void aLackOfPaperIsNoticedWhereThePrinterAnswers(String first, String second, PrinterLink.Status status)
            throws IOException {
        try (ServerSocket printer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture<String> job = CompletableFuture.supplyAsync(() -> {
                try (Socket link = printer.accept()) {
                    link.getOutputStream().write(("\2" + first + "\3\r\n\2" + second + "\3\r\n").getBytes(UTF_8));
                    return new String(link.getInputStream().readAllBytes(), UTF_8);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            assertThat(PrinterLink.send(new Settings.Printer("127.0.0.1", printer.getLocalPort(), true), "^XA^XZ"))
                    .isEqualTo(status);
            assertThat(job.join()).isEqualTo("^XA^XZ~HS");
        }
    }
}
