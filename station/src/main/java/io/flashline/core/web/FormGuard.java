package io.flashline.core.web;

import io.flashline.files.BadInput;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ContainerRequestContext;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** rest-csrf checks the token of forms and of requests that have its header. A post to a page must be one of those. */
public class FormGuard {
    private final Proxies proxies;

    FormGuard(Proxies proxies) {
        this.proxies = proxies;
    }

    @ServerRequestFilter
    void requireToken(ContainerRequestContext request, RoutingContext context) {
        boolean isPage = !request.getUriInfo().getPath().startsWith("/api/");
        BadInput.unless(
                !isPage || !request.getMethod().equals("POST") || request.getHeaderString("X-CSRF-TOKEN") != null,
                "The request has no CSRF token. Load the page again, with JavaScript on.");
        BadInput.unless(
                !isPage || proxies.isFromOwnPage(context),
                "The page came from " + request.getHeaderString("Origin") + ", and the request is for "
                        + request.getHeaderString("Host")
                        + ". Behind a proxy, set \"proxy_set_header Host $http_host\", or give the pages' address as \"address\" in the configuration.");
    }
}
