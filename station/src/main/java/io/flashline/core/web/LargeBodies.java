package io.flashline.core.web;

import io.quarkus.vertx.http.runtime.RouteConstants;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lets an upload to the library past the size limit, which Quarkus has only for all routes at once. Its length is hidden
 * from the check, and the limit that Quarkus then sets on the stream is taken off. A form is never let past, since
 * Quarkus would store it before the route is called.
 */
@Singleton
public class LargeBodies {
    private static final String LENGTH = LargeBodies.class.getName();

    /** What the client said that it would send. */
    public static @Nullable Long length(RoutingContext request) {
        return request.get(LENGTH);
    }

    void watch(@Observes Router router) {
        router.route().order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 2).handler(context -> {
            if (isUpload(context)) {
                Optional.ofNullable(context.request().getHeader("Content-Length"))
                        .ifPresent(length -> context.put(LENGTH, Long.valueOf(length)));
                context.request().headers().remove("Content-Length");
            }
            context.next();
        });
        router.route().order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT + 1).handler(context -> {
            if (isUpload(context)) {
                context.remove(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY);
            }
            context.next();
        });
    }

    private static boolean isUpload(RoutingContext context) {
        String type = context.request().getHeader("Content-Type");
        return context.request().method().equals(HttpMethod.PUT)
                && context.normalizedPath().matches("/api/v1/files/[^/]+")
                && (type == null || type.equals(MediaType.APPLICATION_OCTET_STREAM));
    }
}
