package io.flashline.core.web;

import io.flashline.files.BadInput;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/**
 * Holds an API request's query to what its route declares. Quarkus itself would ignore a misspelt name, and answer a bad
 * number with 404.
 */
public class QueryGuard {
    @ServerRequestFilter
    void check(UriInfo address, ResourceInfo route) {
        List<QueryParameter> declared =
                address.getPath().startsWith("/api/") ? QueryParameter.of(route.getResourceMethod()) : List.of();
        if (!declared.isEmpty()) {
            Query query = Query.of(address)
                    .only(declared.stream().map(QueryParameter::name).toList());
            declared.stream()
                    .filter(parameter ->
                            parameter.isNumber() && query.get(parameter.name()).isPresent())
                    .forEach(parameter -> checkRange(parameter, query.number(parameter.name(), 0)));
        }
    }

    private static void checkRange(QueryParameter parameter, long given) {
        Schema range = parameter.declaration().getAnnotation(Schema.class);
        if (range != null && !range.maximum().isEmpty()) {
            long least = range.minimum().isEmpty() ? 0 : Long.parseLong(range.minimum());
            BadInput.unless(
                    given >= least && given <= Long.parseLong(range.maximum()),
                    parameter.name(),
                    "must be from " + least + " to " + range.maximum() + ".");
        }
    }
}
