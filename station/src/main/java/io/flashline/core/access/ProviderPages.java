package io.flashline.core.access;

import io.flashline.core.setup.Setup;
import io.flashline.core.setup.SignOnSettings;
import io.flashline.core.web.Pages;
import io.flashline.files.Names;
import io.flashline.refusal.NotFound;
import io.quarkus.oidc.OidcSession;
import io.quarkus.security.Authenticated;
import io.vertx.ext.web.RoutingContext;
import jakarta.json.JsonString;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Where a browser comes back from the provider. Quarkus has checked the ID token by then. */
@Path(ProviderTenant.PATH)
@Authenticated
public class ProviderPages {
    private final Setup setup;
    private final Door door;
    private final OidcSession provided;

    ProviderPages(Setup setup, Door door, OidcSession provided) {
        this.setup = setup;
        this.door = door;
        this.provided = provided;
    }

    @GET
    public Response signIn(@RestQuery @DefaultValue("/") String next, RoutingContext request) {
        SignOnSettings settings =
                Optional.ofNullable(setup.settings().singleSignOn()).orElseThrow(NotFound.of("single sign-on"));
        JsonWebToken token = provided.getIdToken();
        String name =
                texts(token.getClaim(settings.nameClaim())).stream().findFirst().orElse("");
        List<String> groups = texts(token.getClaim(settings.groupsClaim()));
        provided.logout().await().indefinitely();
        Optional<SignOnRefusal> refusal = door.admit(name, roleOf(groups, settings.groups()), request);
        return Pages.seeOther(
                refusal.map(why -> "/sign-in?provider=" + Names.of(why)).orElseGet(() -> SignInPages.local(next)));
    }

    /** The highest that any of the groups gives. */
    private static Optional<Role> roleOf(List<String> groups, SignOnSettings.Groups given) {
        return Map.of(Role.OPERATOR, given.operator(), Role.SUPERVISOR, given.supervisor(), Role.ADMIN, given.admin())
                .entrySet()
                .stream()
                .filter(role -> !Collections.disjoint(role.getValue(), groups))
                .map(Map.Entry::getKey)
                .max(Comparator.naturalOrder());
    }

    private static List<String> texts(@Nullable Object claim) {
        if (claim instanceof Collection<?> many) {
            return many.stream().flatMap(one -> texts(one).stream()).toList();
        }
        return claim instanceof JsonString json
                ? List.of(json.getString())
                : claim instanceof String text ? List.of(text) : List.of();
    }
}
