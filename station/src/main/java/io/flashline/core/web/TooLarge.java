package io.flashline.core.web;

import io.flashline.files.Json;
import io.flashline.ui.Reply;
import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Answers a request that is past the size limit, which Quarkus would turn away without a word. */
@Singleton
class TooLarge {
    private final long mostBytes;

    TooLarge(@ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize limit) {
        this.mostBytes = limit.asLongValue();
    }

    void watch(@Observes Router router) {
        router.route().order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 1).handler(context -> {
            String length = context.request().getHeader("Content-Length");
            if (length != null && Long.parseLong(length) > mostBytes) {
                refuse(context.request());
            } else {
                context.next();
            }
        });
    }

    private void refuse(HttpServerRequest request) {
        String message =
                "The request is larger than the limit of " + (mostBytes >> 20) + " MiB. A file may have 10 MiB.";
        boolean api = request.path().startsWith("/api/");
        // The body is read and dropped. A client that is cut off while it sends never sees the answer.
        request.handler(dropped -> {}).resume();
        request.response()
                .setStatusCode(413)
                .putHeader("Content-Type", api ? Problems.PROBLEM_JSON : Pages.HTML)
                .end(api ? Json.write(Problems.Problem.of(413, message, null)) : new Reply(false, message).render());
    }
}
