package io.flashline.rig;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialects;
import io.restassured.filter.Filter;
import io.restassured.response.Response;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** /q/openapi, to hold answers against with networknt's JSON Schema validator. */
public final class Description {
    private static final SchemaRegistry VALIDATOR = SchemaRegistry.withDialect(
            Dialects.getOpenApi31(),
            registry -> registry.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));
    private static Description shared;

    private final JsonNode document;
    private final Map<JsonNode, Schema> compiled = new ConcurrentHashMap<>();

    public Description(JsonNode published) {
        document = published.deepCopy();
        // The published schemas are open, since fields get added. Here one that is not described is a fault.
        document.at("/components/schemas").forEach(schema -> {
            if (schema.has("properties")) {
                ((ObjectNode) schema).put("additionalProperties", false);
            }
        });
    }

    /** Fetched once, since every server of a build has the same. */
    public static synchronized Description of(String url) {
        if (shared == null) {
            shared = new Description(published(url));
        }
        return shared;
    }

    public static JsonNode published(String url) {
        return Answer.to(
                        HttpClient.newBuilder()
                                .version(HttpClient.Version.HTTP_1_1)
                                .build(),
                        HttpRequest.newBuilder(URI.create(url + "/q/openapi?format=json")))
                .expect(200)
                .json();
    }

    /** For rest-assured. It is the stricter check: a refusal must be listed under its own status. */
    public Filter filter() {
        return (request, wanted, chain) -> {
            Response answer = chain.next(request, wanted);
            URI address = URI.create(request.getURI());
            int status = answer.statusCode();
            require(
                    status >= 500 || answers(request.getMethod(), address).has("" + status),
                    request.getMethod() + " " + address + " does not list " + status);
            check(request.getMethod(), address, status, answer.contentType(), answer.asString());
            return answer;
        };
    }

    public void check(String method, URI address, int status, String contentType, String body) {
        String what = "The " + status + " of " + method + " " + address;
        JsonNode answers = answers(method, address);
        JsonNode answer = answers.path(status < 400 || answers.has("" + status) ? "" + status : "default");
        require(!answer.isMissingNode(), what + " is not listed");
        if (!answer.has("content")) {
            require(body.isEmpty(), what + " has a body");
            return;
        }
        String media = contentType.replaceFirst(";.*", "");
        require(answer.get("content").has(media), what + " is " + media);
        if (media.endsWith("json")) {
            List<?> errors = compiled.computeIfAbsent(
                            answer.get("content").get(media).get("schema"), this::compile)
                    .validate(body, InputFormat.JSON);
            require(errors.isEmpty(), what + " has " + errors);
        }
    }

    private JsonNode answers(String method, URI address) {
        return document.get("paths").properties().stream()
                .filter(path -> address.getRawPath().matches(path.getKey().replaceAll("\\{\\w+}", "[^/]+")))
                .map(path -> path.getValue().path(method.toLowerCase(Locale.ROOT)))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElseThrow(() -> new AssertionError("/q/openapi has no " + method + " " + address))
                .get("responses");
    }

    private Schema compile(JsonNode schema) {
        ObjectNode whole = schema.deepCopy();
        whole.set("components", document.get("components"));
        return VALIDATOR.getSchema(whole);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError("Against /q/openapi: " + otherwise);
        }
    }
}
