package io.flashline.core.web;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.QueryParam;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;

/** A query parameter that a route declares: as an argument, or as a component of a {@code @BeanParam} record. */
public record QueryParameter(String name, Class<?> type, AnnotatedElement declaration) {
    public static List<QueryParameter> of(Method route) {
        return Stream.of(route.getParameters())
                .flatMap(argument -> argument.isAnnotationPresent(BeanParam.class)
                        ? Stream.of(argument.getType().getDeclaredFields())
                                .flatMap(field -> of(field.getName(), field.getType(), field))
                        : of(argument.getName(), argument.getType(), argument))
                .toList();
    }

    private static Stream<QueryParameter> of(String javaName, Class<?> type, AnnotatedElement declaration) {
        return Stream.concat(
                        Stream.ofNullable(declaration.getAnnotation(RestQuery.class))
                                .map(RestQuery::value),
                        Stream.ofNullable(declaration.getAnnotation(QueryParam.class))
                                .map(QueryParam::value))
                .map(name -> new QueryParameter(name.isEmpty() ? javaName : name, type, declaration));
    }

    public boolean isNumber() {
        return type == long.class || type == Long.class || type == int.class || type == Integer.class;
    }
}
