package io.flashline.core.access;

import io.flashline.core.setup.Setup;
import io.flashline.core.setup.SignOnSettings;
import io.flashline.core.web.Proxies;
import io.flashline.files.Digests;
import io.quarkus.logging.Log;
import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.OidcTenantConfigBuilder;
import io.quarkus.oidc.TenantConfigResolver;
import io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType;
import io.quarkus.oidc.runtime.OidcTenantConfig.TokenStateManager.Strategy;
import io.quarkus.security.AuthenticationRedirectException;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.List;

/**
 * Gives Quarkus the OpenID provider, for one path alone. The provider is first asked when someone goes there, and the sign-in
 * ends in a session of our own. So nothing else waits for it.
 */
@Singleton
public record ProviderTenant(Setup setup) implements TenantConfigResolver {
    /** The name under which Quarkus has the provider's CA. */
    public static final String TLS = "provider";

    static final String PATH = "/sign-in/provider";

    private static final String FAILED = "/sign-in?provider=failed";

    @Override
    public Uni<OidcTenantConfig> resolve(RoutingContext request, OidcRequestContext<OidcTenantConfig> unused) {
        SignOnSettings settings = setup.settings().singleSignOn();
        return settings == null || !request.normalizedPath().equals(PATH)
                ? Uni.createFrom().nullItem()
                : Uni.createFrom().item(tenant(settings, Proxies.isHttps(request)));
    }

    /** Before the handler that answers a failed sign-in with a bare status. */
    void explainFailures(@Observes Router router) {
        router.route(PATH).order(Integer.MIN_VALUE).failureHandler(request -> {
            if (request.failure() instanceof AuthenticationRedirectException) {
                request.next();
            } else {
                Log.warn("The single sign-on failed: " + request.failure());
                request.redirect(FAILED);
            }
        });
    }

    private OidcTenantConfig tenant(SignOnSettings settings, boolean https) {
        URI address = setup.settings().address();
        OidcTenantConfigBuilder tenant = OidcTenantConfig.authServerUrl(
                        settings.issuer().toString())
                // Quarkus keeps a tenant by its id.
                .tenantId(https ? "https" : "http")
                .applicationType(ApplicationType.WEB_APP)
                .clientId(settings.clientId())
                .credentials(settings.secret())
                .connectionTimeout(Duration.ofSeconds(5))
                .connectionRetryCount(1)
                .tokenStateManager()
                .strategy(Strategy.ID_TOKEN)
                .end()
                .authentication()
                .redirectPath(address == null ? PATH : address.resolve(PATH).toString())
                .restorePathAfterRedirect()
                .forceRedirectHttpsScheme(https)
                .cookieForceSecure(https)
                .cookiePath(PATH)
                .scopes(settings.scopes().isEmpty() ? List.of("profile") : settings.scopes())
                // People share a line's browser, and the provider would remember the last one.
                .extraParam("prompt", "login")
                .nonceRequired()
                .pkceRequired()
                // The same in each of a hub's processes.
                .stateSecret(Digests.sha256("state " + settings.secret()).substring(0, 32))
                .errorPath("/sign-in")
                .end();
        return (settings.ca() == null ? tenant : tenant.tlsConfigurationName(TLS)).build();
    }
}
