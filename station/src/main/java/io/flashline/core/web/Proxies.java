package io.flashline.core.web;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.setup.Setup;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URI;

/** What a request was before a reverse proxy passed it on. */
@Singleton
public record Proxies(Setup setup) {
    /** The last address that the proxy adds, since a client can write the earlier ones. */
    public String client(RoutingContext request) {
        String peer = request.request().remoteAddress().hostAddress();
        String passedOn = String.join(",", request.request().headers().getAll("X-Forwarded-For"))
                .replaceFirst(".*,", "")
                .strip();
        boolean trusted =
                setup.settings().proxies().contains(peer) || peer.matches("127\\.0\\.0\\.1|0:0:0:0:0:0:0:1|::1");
        return trusted && passedOn.matches("[\\p{XDigit}.:]{2,45}") ? passedOn : peer;
    }

    public static boolean isHttps(RoutingContext request) {
        return request.request().isSSL()
                || "https".equals(request.request().getHeader("X-Forwarded-Proto"))
                || header(request, "Origin").startsWith("https:");
    }

    /** Whether a browser sent it from a page of this station, or not from a page at all. */
    public boolean isFromOwnPage(RoutingContext request) {
        String origin = header(request, "Origin").replaceFirst("^https?://", "");
        String host = String.valueOf(request.request().authority());
        URI address = setup.settings().address();
        return origin.isEmpty()
                || origin.equals(host)
                || origin.equals(header(request, "X-Forwarded-Host"))
                || header(request, "Sec-Fetch-Site").equals("same-origin")
                || (address != null && origin.equalsIgnoreCase(address.getRawAuthority()));
    }

    private static String header(RoutingContext request, String name) {
        return requireNonNullElse(request.request().getHeader(name), "");
    }
}
