package io.flashline.core.access;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.language.Languages;
import io.flashline.core.web.Problems;
import io.flashline.core.web.Proxies;
import io.flashline.core.web.StationRole;
import io.flashline.files.Json;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.security.spi.runtime.BlockingSecurityExecutor;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Tells Quarkus who is asking, from a bearer token or a session cookie. */
@Singleton
record Gatekeeper(
        Tokens tokens,
        Sessions sessions,
        BlockingSecurityExecutor blocking,
        JoinCodes codes,
        Proxies proxies,
        StationRole role)
        implements HttpAuthenticationMechanism {

    /** Browsers share cookies between the ports of a host, and a station and a hub may be on one. */
    String cookieName(RoutingContext request) {
        return "flashline-" + role.cookieEnding(request.request().localAddress().port());
    }

    Optional<String> session(RoutingContext request) {
        return Optional.ofNullable(request.request().getCookie(cookieName(request)))
                .filter(cookie -> proxies.isFromOwnPage(request))
                .map(Cookie::getValue);
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext request, IdentityProviderManager unused) {
        String header = request.request().getHeader("Authorization");
        Optional<String> session = session(request);
        if (header == null && session.isEmpty()) {
            return Uni.createFrom().nullItem();
        }
        return blocking.executeBlocking(() -> (header == null
                        ? session.flatMap(sessions::caller)
                        : bearer(header.replaceFirst("(?i)^Bearer +", "")))
                .<SecurityIdentity>map(caller -> QuarkusSecurityIdentity.builder()
                        .setPrincipal(new QuarkusPrincipal(caller.name()))
                        .addRoles(caller.rights())
                        .addAttribute(Tokens.HASH, requireNonNullElse(caller.token(), ""))
                        .addAttribute(Tokens.STATION, requireNonNullElse(caller.station(), ""))
                        .addAttribute(Languages.CHOSEN, requireNonNullElse(caller.language(), ""))
                        .build())
                .orElse(null));
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext request) {
        return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", "Bearer"));
    }

    @Override
    public Uni<Boolean> sendChallenge(RoutingContext request) {
        request.response()
                .setStatusCode(401)
                .putHeader("WWW-Authenticate", "Bearer")
                .putHeader("Content-Type", Problems.PROBLEM_JSON)
                .end(Json.write(Problems.Problem.of(
                        401, "Send a valid token as \"Authorization: Bearer TOKEN\", or sign in.", null)));
        return Uni.createFrom().item(true);
    }

    private Optional<Caller> bearer(String secret) {
        return secret.startsWith(JoinCodes.PREFIX) ? codes.caller(secret) : tokens.caller(secret);
    }
}
