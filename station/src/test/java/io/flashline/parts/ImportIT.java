package io.flashline.parts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.OnDemo;
import io.flashline.rig.Web;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** Part tables and order lists, through the pages. */
class ImportIT extends OnDemo {

    @Test
    void importsArePreviewedAndAllOrNothing() {
        Web supervisor = demo.as("supervisor");
        byte[] parts = "Number\tCapacity GB\nIMP-1\t0,5\n".getBytes(StandardCharsets.UTF_16);
        assertThat(supervisor
                        .upload("/parts/import", "../mine.csv", parts, false)
                        .text())
                .contains("Import all 1", "IMP-1 generic 0.5");
        demo.api().send("GET", "/parts/IMP-1", "").expect(404);
        supervisor.upload("/parts/import", "../mine.csv", parts, true).expect(204);
        assertThat(folder.resolve("catalog/imported/00001-mine.csv")).exists();
        byte[] correction = "part,capacity-gb\nIMP-1,2\n".getBytes(UTF_8);
        assertThat(supervisor
                        .upload("/parts/import", "a.csv", correction, false)
                        .text())
                .endsWith("changed");
        supervisor.upload("/parts/import", "a.csv", correction, true).expect(204);
        supervisor
                .upload("/parts/import", "a.csv", "part,capacity-gb\nIMP-9,2\n".getBytes(UTF_8), true)
                .expect(204);
        assertThat(demo.api().get("/parts/IMP-1").get("capacityGb").asInt())
                .as("the latest wins, and removes nothing")
                .isEqualTo(2);
        supervisor
                .upload(
                        "/parts/import",
                        "export.csv",
                        supervisor.get("/parts.csv").body().getBytes(UTF_8),
                        false)
                .expect(200);
        assertThat(supervisor
                        .upload(
                                "/orders/import",
                                "a.csv",
                                "order,part,quantity\nI1,IMP-1,1\nI2,IMP-2,1\n".getBytes(UTF_8),
                                true)
                        .expect(400)
                        .text())
                .contains("a.csv, row 3", "IMP-2");
        demo.api().send("GET", "/work-orders/I1", "").expect(404);
    }
}
