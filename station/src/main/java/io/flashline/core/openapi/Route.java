package io.flashline.core.openapi;

import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponse;
import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponses;
import static org.eclipse.microprofile.openapi.OASFactory.createContent;
import static org.eclipse.microprofile.openapi.OASFactory.createMediaType;
import static org.eclipse.microprofile.openapi.OASFactory.createParameter;
import static org.eclipse.microprofile.openapi.OASFactory.createRequestBody;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;
import static org.eclipse.microprofile.openapi.OASFactory.createSecurityRequirement;

import io.flashline.core.web.Problems;
import io.flashline.core.web.QueryParameter;
import io.flashline.core.web.Rights;
import io.flashline.files.Json;
import io.flashline.files.Names;
import io.netty.handler.codec.http.HttpResponseStatus;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** One method of a resource, and what its signature says of its parameters, body, answers and scopes. */
record Route(String path, Method method, Schemas schemas) {
    void describe(Operation operation) {
        List<Parameter> parameters = new ArrayList<>();
        Stream.of(method.getParameters())
                .filter(argument -> path.contains("{" + argument.getName() + "}"))
                .forEach(argument -> parameters.add(parameter(argument.getName(), argument.getType(), argument)
                        .in(Parameter.In.PATH)
                        .required(true)));
        List<QueryParameter> query = QueryParameter.of(method);
        query.forEach(each -> parameters.add(queryParameter(each)));
        Optional<Schema> body = body();
        operation
                .operationId(id())
                .parameters(parameters.isEmpty() ? null : parameters)
                .requestBody(
                        body.map(schema -> createRequestBody().required(true).content(content(bodyType(), schema)))
                                .orElse(null))
                .responses(answers(body.isPresent(), !query.isEmpty()))
                // Each requirement of the list is enough alone.
                .security(Stream.of(annotation(RolesAllowed.class).value())
                        .filter(right -> !Rights.ROLES.contains(right))
                        .map(scope -> createSecurityRequirement().addScheme("token", scope))
                        .toList());
    }

    /** A bare verb gets its resource's noun: OrderApi.create is createOrder. Generated clients are named by it. */
    private String id() {
        String noun = method.getDeclaringClass().getSimpleName().replaceFirst("Api$", "");
        return method.getName().matches("[a-z]+") ? method.getName() + noun : method.getName();
    }

    private Parameter queryParameter(QueryParameter declared) {
        Parameter parameter = parameter(declared.name(), declared.type(), declared.declaration());
        Schema schema = parameter.getSchema();
        if (declared.isNumber() && schema.getMinimum() == null) {
            schema.setMinimum(BigDecimal.ZERO);
        }
        DefaultValue fallback = declared.declaration().getAnnotation(DefaultValue.class);
        if (fallback != null) {
            schema.setDefaultValue(declared.isNumber() ? Json.read(fallback.value(), Object.class) : fallback.value());
        }
        return parameter.in(Parameter.In.QUERY);
    }

    private Parameter parameter(String name, Class<?> type, AnnotatedElement declaration) {
        Notes notes = Notes.on(declaration);
        // Text that Query.choice reads as an enum is spelt as in files.
        Schema schema = notes.addTo(notes.implementation()
                .map(choices -> schemas.of(String.class)
                        .enumeration(Stream.of(choices.getEnumConstants())
                                .<Object>map(choice -> Names.of((Enum<?>) choice))
                                .toList()))
                .orElseGet(() -> schemas.of(type)));
        return createParameter().name(name).description(schema.getDescription()).schema(schema.description(null));
    }

    private String bodyType() {
        return List.of(method.getParameterTypes()).contains(InputStream.class)
                ? MediaType.APPLICATION_OCTET_STREAM
                : MediaType.APPLICATION_JSON;
    }

    private Optional<Schema> body() {
        if (!bodyType().equals(MediaType.APPLICATION_JSON)) {
            return Optional.of(binary());
        }
        return Stream.of(method.getParameters())
                .filter(argument -> !argument.isAnnotationPresent(BeanParam.class))
                .filter(argument -> Notes.on(argument)
                        .implementation()
                        .orElse(argument.getType())
                        .isRecord())
                .findFirst()
                .map(argument -> schemas.of(argument.getAnnotatedType(), argument));
    }

    /** Those that follow from the signature, and those that the method adds or words with {@code @APIResponse}. */
    private APIResponses answers(boolean hasBody, boolean hasQuery) {
        Map<String, String> statuses = new TreeMap<>();
        statuses.put("401", "The token is missing, wrong or revoked");
        statuses.put("403", "The token or user lacks the scope");
        statuses.put("default", "Any other refusal, or a fault of the station");
        if (hasBody || hasQuery) {
            statuses.put("400", "The request is wrong. The problem names the field where one is at fault");
        }
        if (hasBody) {
            statuses.put("413", "The body is too large");
        }
        if (path.contains("{")) {
            statuses.put("404", "What the path names is not there");
        }
        Stream.of(method.getAnnotationsByType(APIResponse.class))
                .forEach(answer -> statuses.put(answer.responseCode(), answer.description()));
        Content success = success();
        if (statuses.keySet().stream().noneMatch(status -> status.startsWith("2"))) {
            ResponseStatus declared = method.getAnnotation(ResponseStatus.class);
            int status = declared != null ? declared.value() : success == null ? 204 : 200;
            statuses.put("" + status, HttpResponseStatus.valueOf(status).reasonPhrase());
        }
        APIResponses answers = createAPIResponses();
        statuses.forEach((status, meaning) -> answers.addAPIResponse(
                status,
                createAPIResponse()
                        .description(meaning)
                        .content(
                                status.startsWith("2")
                                        ? success
                                        : content(Problems.PROBLEM_JSON, schemas.of(Problems.Problem.class)))));
        return answers;
    }

    private @Nullable Content success() {
        AnnotatedType type = method.getAnnotatedReturnType();
        if (type instanceof AnnotatedParameterizedType generic && Schemas.raw(type) == RestResponse.class) {
            type = generic.getAnnotatedActualTypeArguments()[0];
        }
        if (type.getType() == void.class || type.getType() == Void.class) {
            return null;
        }
        String media = annotation(Produces.class).value()[0];
        return content(media, media.equals(MediaType.APPLICATION_JSON) ? schemas.of(type, method) : binary());
    }

    private static Schema binary() {
        return createSchema().addType(Schema.SchemaType.STRING).format("binary");
    }

    private <A extends Annotation> A annotation(Class<A> type) {
        return Stream.<AnnotatedElement>of(method, method.getDeclaringClass())
                .flatMap(place -> Stream.ofNullable(place.getAnnotation(type)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(method + " needs @" + type.getSimpleName() + "."));
    }

    private static Content content(String media, Schema schema) {
        return createContent().addMediaType(media, createMediaType().schema(schema));
    }
}
