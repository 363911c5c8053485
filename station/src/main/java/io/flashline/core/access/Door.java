package io.flashline.core.access;

import io.flashline.core.store.Cabinet;
import io.flashline.core.web.Proxies;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ClientErrorException;
import java.util.Optional;

/** Signing in and out, in a browser. */
@Singleton
public class Door {
    private final Users users;
    private final Sessions sessions;
    private final Cabinet cabinet;
    private final Gatekeeper gatekeeper;
    private final Attempts attempts = new Attempts();

    Door(Users users, Sessions sessions, Cabinet cabinet, Gatekeeper gatekeeper) {
        this.gatekeeper = gatekeeper;
        this.users = users;
        this.sessions = sessions;
        this.cabinet = cabinet;
    }

    /** Returns the badge's owner. A scan from someone who is not signed in counts as an attempt. */
    public Optional<Presence> badge(String code, boolean signedIn, RoutingContext request) {
        String key = "badge from " + gatekeeper.proxies().client(request);
        if (!signedIn) {
            attempts.begin(key);
        }
        return users.withBadge(code).map(user -> {
            attempts.succeeded(key);
            return presence(user.name(), admit(user, true, request));
        });
    }

    public Presence presence(String user, RoutingContext request) {
        return presence(user, gatekeeper.session(request).orElse(""));
    }

    public boolean isBadge(String code) {
        return users.withBadge(code).isPresent();
    }

    public void signOut(RoutingContext request) {
        gatekeeper.session(request).ifPresent(sessions::end);
    }

    User check(String name, String password, RoutingContext request) {
        BadInput.unless(name.length() <= 100, "name", "is too long.");
        attempts.begin("user " + User.key(name));
        User user = users.find(name).filter(User::active).orElse(null);
        if (!Users.fits(user, password) || user == null) {
            // What was typed as a name may be a password.
            cabinet.file(Audit.of(
                    user == null ? "(unknown)" : user.name(),
                    "sign-in refused",
                    "from " + gatekeeper.proxies().client(request)));
            throw new ClientErrorException("The name or the password is wrong.", 403);
        }
        attempts.succeeded("user " + User.key(name));
        return user;
    }

    /** Returns the session's secret. */
    String admit(User user, boolean byBadge, RoutingContext request) {
        signOut(request);
        return keep(sessions.begin(user, byBadge), request);
    }

    /** Someone whom the provider vouches for. */
    Optional<SignOnRefusal> admit(String name, Optional<Role> role, RoutingContext request) {
        boolean usable = name.matches(Users.NAME) && !Users.isLocalAdmin(name);
        SignOnRefusal refusal = !usable
                ? SignOnRefusal.BAD_NAME
                : role.isEmpty()
                        ? SignOnRefusal.NO_ROLE
                        : users.find(name).map(User::active).orElse(true) ? null : SignOnRefusal.DISABLED;
        signOut(request);
        if (refusal == null) {
            keep(sessions.begin(name, role.orElseThrow()), request);
        } else {
            cabinet.file(
                    Audit.of(usable ? name : "(unknown)", "sign-in refused", "single sign-on: " + Names.of(refusal)));
        }
        return Optional.ofNullable(refusal);
    }

    private String keep(String secret, RoutingContext request) {
        request.response()
                .addCookie(Cookie.cookie(gatekeeper.cookieName(request), secret)
                        .setPath("/")
                        .setHttpOnly(true)
                        .setSecure(Proxies.isHttps(request))
                        .setSameSite(CookieSameSite.LAX)
                        .setMaxAge(Sessions.LENGTH.toSeconds()));
        return secret;
    }

    private Presence presence(String user, String secret) {
        return new Presence(user, () -> sessions.caller(secret).isPresent());
    }
}
