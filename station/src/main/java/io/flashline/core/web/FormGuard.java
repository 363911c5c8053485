package io.flashline.core.web;

import io.flashline.files.BadInput;
import jakarta.ws.rs.container.ContainerRequestContext;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** rest-csrf checks the token of forms and of requests that have its header. A post to a page must be one of those. */
public class FormGuard {
    @ServerRequestFilter
    void requireToken(ContainerRequestContext request) {
        boolean isPage = !request.getUriInfo().getPath().startsWith("/api/");
        BadInput.unless(
                !isPage || !request.getMethod().equals("POST") || request.getHeaderString("X-CSRF-TOKEN") != null,
                "The request has no CSRF token. Load the page again, with JavaScript on.");
    }
}
