package io.flashline.core.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Answer;
import io.flashline.rig.InProcess;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SerialsTest extends InProcess {
    @Test
    void noTwoOrdersShareASerial() {
        put("A", "AB0001", "AB0100").expect(201);
        assertThat(put("B", "AB0100", "AB0200").expect(409).body())
                .contains("AB0100 to AB0200 of order B", "AB0001 to AB0100 of order A");
        put("B", "AB0101", "AB0200").expect(201);
        put("A", "AB0001", "AB0101").expect(409);
        put("A", "AB0000", "AB0100").expect(200);
        demo.api().send("POST", "/work-orders/A/close", "").expect(200);
        put("C", "AB0050", "AB0060").expect(409);

        String list =
                "order,part,quantity,first-serial,last-serial\nD,%s,2,CD01,CD09\nE,%1$s,2,CD09,CD19\n".formatted(PART);
        for (boolean confirm : List.of(false, true)) {
            demo.as("supervisor")
                    .upload("/orders/import", "list.csv", list.getBytes(UTF_8), confirm)
                    .expect(409);
        }
        demo.api().send("GET", "/work-orders/D", "").expect(404);
    }

    @Test
    void aSerialThatWasGivenOutStaysTakenWhenItsRangeMoves() {
        put("MOVES", "EF01", "EF09").expect(201);
        assertThat(nextSerial()).contains("serial=EF01");
        put("MOVES", "GH01", "GH09").expect(200);
        assertThat(nextSerial()).contains("serial=GH01");
        put("TAKES", "EF01", "EF09").expect(409);
        put("TAKES", "EF05", "EF09").expect(201);
        put("MOVES", "EF01", "EF04").expect(200);
        assertThat(nextSerial()).contains("serial=EF02");
    }

    private static String nextSerial() {
        demo.api().insert(1, "cfast", "", 0);
        demo.api().run(1, Map.of("order", "MOVES"));
        return demo.api().verdict(1).at("/steps/0/notes").toString();
    }

    private static Answer put(String order, String first, String last) {
        return demo.api()
                .send(
                        "PUT",
                        "/work-orders/" + order,
                        Map.of(
                                "order",
                                order,
                                "part",
                                PART,
                                "quantity",
                                2,
                                "recipe",
                                "blank",
                                "firstSerial",
                                first,
                                "lastSerial",
                                last));
    }
}
