package io.flashline.core.label;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.ReaderException;
import io.flashline.rig.Imager;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrinterIT {
    @TempDir
    Path folder;

    @Test
    void aFaultChangesNoVerdictAndTheLabelCanBeReprintedEvenAfterAKill() throws Exception {
        int port = Station.freePort();
        try (Station demo = Station.demo(folder, "printer: {host: 127.0.0.1, port: " + port + "}")) {
            assertThat(demo.api().provision(1, "cfast", "A^XZ~JR_1")).isEqualTo("PASS");
            Web operator = demo.as("operator");
            try (Stream<String> events = operator.events()) {
                assertThat(events.limit(300).anyMatch(line -> line.contains("No label for A^XZ~JR_1")))
                        .isTrue();
            }
            demo.kill();
            demo.start();
            operator = demo.as("operator");
            assertThat(demo.console()).contains("No label for A^XZ~JR_1. It was still due");
            try (Stream<String> events = operator.events()) {
                assertThat(events.limit(300).anyMatch(line -> line.contains("No label for A^XZ~JR_1")))
                        .isTrue();
            }
            try (ServerSocket printer = new ServerSocket(port, 5, InetAddress.getLoopbackAddress())) {
                printer.setSoTimeout(30_000);
                String run = demo.api().get("/runs").at("/runs/0/id").asText();
                operator.post("/labels/" + run + "/print").expect(200);
                String zpl = next(printer);
                assertThat(zpl)
                        .startsWith("^XA")
                        .containsOnlyOnce("^XZ")
                        .doesNotContain("~")
                        .contains("^FDSN A_5EXZ_7EJR_5F1^FS");
                assertThat(decode(zpl)).isEqualTo("[)>\u001E06\u001D1PBE08TLJF5-3N000-D\u001DSA^XZ~JR_1\u001E\u0004");

                assertThat(demo.api().provision(2, "worn", "BAD1")).isEqualTo("worn");
                assertThat(demo.api().provision(3, "eusb", "GOOD1")).isEqualTo("PASS");
                assertThat(next(printer)).contains("SN GOOD1");
                operator.scan("FL-SLOT-3").expect(200);
                operator.scan("FL-REPRINT").expect(200);
                assertThat(next(printer)).contains("SN GOOD1");

                String part = demo.api().insert(4, "cfast", "9BK6AJ", 0);
                assertThat(demo.api()
                                .start(4, Map.of("part", part, "lot", "L\u200B7"))
                                .expect(400)
                                .body())
                        .contains("U+200B");
                assertThat(demo.api()
                                .send(
                                        "PUT",
                                        "/work-orders/W1",
                                        Map.of(
                                                "order",
                                                "W1",
                                                "part",
                                                part,
                                                "quantity",
                                                1,
                                                "lot",
                                                Character.toString(0x17000)))
                                .expect(400)
                                .body())
                        .contains("U+17000", "no installed font");
                assertThat(demo.api().run(4, Map.of("part", part, "lot", "и"))).isEqualTo("PASS");
                assertThat(decode(next(printer))).endsWith("S9BK6AJ\u001D1Tи\u001E\u0004");
                Wait.until(
                        "no label is due",
                        () -> folder.resolve("labels-due").toFile().length() == "[]".length());
            }
        }
    }

    private static String next(ServerSocket printer) throws IOException {
        try (Socket job = printer.accept()) {
            return new String(job.getInputStream().readAllBytes(), UTF_8);
        }
    }

    /** Draws the ^GF bitmap as a printer would, on white. */
    private static String decode(String zpl) throws ReaderException {
        String[] graphic = Web.find("\\^GFA,([^^]*)", zpl).split(",");
        int rowBytes = Integer.parseInt(graphic[2]);
        byte[] bits = HexFormat.of().parseHex(graphic[3]);
        int[] pixels = new int[200 * 200];
        Arrays.fill(pixels, -1);
        IntStream.range(0, 8 * bits.length)
                .filter(i -> (bits[i / 8] & 0x80 >> i % 8) != 0)
                .forEach(i -> pixels[(28 + i / 8 / rowBytes) * 200 + 28 + i % (8 * rowBytes)] = 0xFF000000);
        return Imager.read(200, pixels);
    }
}
