package io.flashline.core.openapi;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flashline.files.Json;
import io.flashline.rig.Command;
import io.flashline.rig.Description;
import io.flashline.rig.OnDemo;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** /q/openapi itself. The other tests hold their answers against it. */
class DescriptionIT extends OnDemo {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/components/schemas/SlotStatus/properties/serial | type | 'string' | string expected",
                "/components/schemas/SlotStatus/properties/port | format | 'uuid' | uuid",
                "/components/schemas/SlotStatus/properties | message | | message",
                "/components/schemas/SlotStatus | required | ['colour'] | colour",
                "/components/schemas/SlotPhase | enum | ['ASLEEP'] | ASLEEP",
                "/paths/~1api~1v1~1slots~1{slot}/get/responses | 200 | | does not list 200",
                "/paths/~1api~1v1~1slots~1{slot}/get/responses/200/content | application/json | | is application/json",
                "/paths/~1api~1v1~1slots~1{slot} | get | | has no GET"
            },
            quoteCharacter = '`')
    void anAnswerThatDiffersFromTheDescriptionIsNoticed(String where, String key, String value, String complaint) {
        demo.api().pull(16);
        JsonNode document = Description.published(demo.url());
        ObjectNode changed = (ObjectNode) document.at(where);
        if (value == null) {
            changed.remove(key);
        } else {
            changed.set(key, Json.read(value.replace('\'', '"'), JsonNode.class));
        }
        assertThatThrownBy(() -> given().baseUri(demo.url())
                        .filter(new Description(document).filter())
                        .header("Authorization", "Bearer demo")
                        .get("/api/v1/slots/16"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void aGeneratedClientCreatesAnOrderStartsARunAndReadsTheUnit(@TempDir Path client) throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        // The generator validates the description first, and stops at any error.
        Command.must(
                java,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                "target/openapi-generator-cli.jar",
                "generate",
                "--input-spec=" + demo.url() + "/q/openapi",
                "--output=" + client,
                "--generator-name=java",
                "--library=native",
                "--global-property=apis,models,supportingFiles,apiDocs=false,modelDocs=false,apiTests=false,modelTests=false",
                "--additional-properties=useJakartaEe=true,openApiNullable=false,supportUrlQuery=false");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        errors,
                        "-proc:none",
                        "-d",
                        client.toString(),
                        "-sourcepath",
                        client + "/src/main/java",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "src/test/resources/MesProgram.java");
        assertThat(errors.toString(UTF_8)).doesNotContain("error");
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {client.toUri().toURL()}, getClass().getClassLoader())) {
            assertThat(loader.loadClass("MesProgram")
                            .getMethod("run", String.class)
                            .invoke(null, demo.url()))
                    .isEqualTo("CLIENT1 PASS by Ada for WO-CLIENT, which is COMPLETE; IDENTIFY has 512 bytes; 404");
        }
    }
}
