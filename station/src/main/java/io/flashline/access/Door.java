package io.flashline.access;

import io.flashline.files.BadInput;
import io.flashline.store.Cabinet;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ClientErrorException;
import java.util.Optional;

/** Signing in and out, in a browser. */
@Singleton
public class Door {
    private final Users users;
    private final Credentials credentials;
    private final Cabinet cabinet;
    private final Attempts attempts = new Attempts();

    private final Event<SignedOut> signedOut;

    Door(Users users, Credentials credentials, Cabinet cabinet, Event<SignedOut> signedOut) {
        this.signedOut = signedOut;
        this.users = users;
        this.credentials = credentials;
        this.cabinet = cabinet;
    }

    /** Returns the badge's owner. A scan from someone who is not signed in counts as an attempt. */
    public Optional<String> badge(String code, boolean signedIn, RoutingContext request) {
        String key = "badge from " + request.request().remoteAddress().hostAddress();
        if (!signedIn) {
            attempts.begin(key);
        }
        Optional<User> owner = users.withBadge(code);
        owner.ifPresent(user -> {
            attempts.succeeded(key);
            admit(user, true, request);
        });
        return owner.map(User::name);
    }

    public boolean isBadge(String code) {
        return users.withBadge(code).isPresent();
    }

    public void signOut(RoutingContext request, String user) {
        Gatekeeper.session(request).ifPresent(credentials::signOut);
        signedOut.fire(new SignedOut(user));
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
                    "from " + request.request().remoteAddress().hostAddress()));
            throw new ClientErrorException("The name or the password is wrong.", 403);
        }
        attempts.succeeded("user " + User.key(name));
        return user;
    }

    void admit(User user, boolean byBadge, RoutingContext request) {
        Gatekeeper.session(request).ifPresent(credentials::signOut);
        request.response()
                .addCookie(Cookie.cookie(Gatekeeper.cookieName(request), credentials.signIn(user, byBadge))
                        .setPath("/")
                        .setHttpOnly(true)
                        .setSecure(request.request().isSSL())
                        .setSameSite(CookieSameSite.LAX)
                        .setMaxAge(Credentials.SESSION.toSeconds()));
    }
}
