package io.flashline.core.openapi;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import jakarta.ws.rs.HttpMethod;
import java.lang.reflect.Method;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;

/** SmallRye finds the routes, with their summaries and tags. All else is read here from the methods that serve them. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class Describer implements OASFilter {
    @Override
    public void filterOpenAPI(OpenAPI api) {
        Schemas schemas = new Schemas();
        new TreeMap<>(api.getPaths().getPathItems()).forEach((path, item) -> {
            if (path.startsWith("/api/")) {
                item.setParameters(null);
                item.getOperations()
                        .values()
                        .forEach(operation ->
                                new Route(path, method(operation.getOperationId()), schemas).describe(operation));
            } else {
                api.getPaths().removePathItem(path);
            }
        });
        api.getComponents().setSchemas(schemas.components());
    }

    /** application.properties has SmallRye name each operation package.Class_method. */
    private static Method method(String id) {
        int cut = id.lastIndexOf('_');
        try {
            Class<?> resource =
                    Class.forName(id.substring(0, Math.max(cut, 0)), false, Describer.class.getClassLoader());
            return Stream.of(resource.getMethods())
                    .filter(method -> method.getName().equals(id.substring(cut + 1)))
                    .filter(method -> Stream.of(method.getAnnotations())
                            .anyMatch(verb -> verb.annotationType().isAnnotationPresent(HttpMethod.class)))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(id + " must be public."));
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException("Name the method " + id + ", and leave operationId out.", e);
        }
    }
}
