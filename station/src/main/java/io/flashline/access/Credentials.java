package io.flashline.access;

import static java.util.stream.Collectors.joining;

import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Names;
import io.flashline.store.Cabinet;
import io.flashline.store.Filing;
import io.flashline.store.Shelf;
import io.flashline.web.Problems;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Tokens and sessions. Only the SHA-256 of a secret is stored, which is enough for one that is random. */
@Singleton
public class Credentials {
    static final Duration SESSION = Duration.ofHours(12);

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Shelf<Token> TOKENS = new Shelf<>("token", Token.class, Token::hash);
    private static final Shelf<Session> SESSIONS = new Shelf<>("session", Session.class, Session::hash);
    private static final Shelf<String> EPOCH = new Shelf<>("epoch", String.class, epoch -> "now");

    private final Cabinet cabinet;
    private final Users users;

    public enum Scope {
        READ,
        ORDERS,
        SLOTS,
        FORWARD
    }

    /** It works only in the epoch that it was made in. */
    record Token(String hash, String name, List<Scope> scopes, Instant madeAt, String epoch, boolean revoked) {}

    private record Session(String hash, String user, UUID stamp, boolean byBadge, Instant endsAt, String epoch) {}

    Credentials(Cabinet cabinet, Users users) {
        this.cabinet = cabinet;
        this.users = users;
    }

    /** For when a revocation may have been lost. */
    public static Filing revokeAll() {
        return EPOCH.put(random(8));
    }

    static String random(int bytes) {
        byte[] secret = new byte[bytes];
        RANDOM.nextBytes(secret);
        return HexFormat.of().formatHex(secret);
    }

    public void addToken(String secret, String name, List<Scope> scopes, String by) {
        BadInput.unless(name.strip().matches("\\P{Cc}{1,40}"), "name", "must be 1 to 40 characters.");
        BadInput.unless(!scopes.isEmpty(), "scopes", "choose at least one.");
        cabinet.file(
                TOKENS.put(new Token(Digests.sha256(secret), name.strip(), scopes, Instant.now(), epoch(), false)),
                Audit.of(by, "token", name + ": made, for " + describe(scopes)));
    }

    static String describe(List<Scope> scopes) {
        return scopes.stream().map(Names::of).collect(joining(", "));
    }

    List<Token> tokens() {
        return cabinet.all(TOKENS);
    }

    boolean works(Token token) {
        return !token.revoked && token.epoch.equals(epoch());
    }

    void revoke(String hash, String by) {
        Token token = cabinet.find(TOKENS, hash).orElseThrow(Problems.missing("such token"));
        cabinet.file(
                TOKENS.put(new Token(hash, token.name, token.scopes, token.madeAt, token.epoch, true)),
                Audit.of(by, "token", token.name + ": revoked"));
    }

    /** Returns the session's secret. */
    String signIn(User user, boolean byBadge) {
        String secret = random(32);
        cabinet.file(
                SESSIONS.put(new Session(
                        Digests.sha256(secret),
                        user.name(),
                        user.stamp(),
                        byBadge,
                        Instant.now().plus(SESSION),
                        epoch())),
                Audit.of(user.name(), "sign-in", byBadge ? "by badge" : "by password"));
        return secret;
    }

    void signOut(String secret) {
        session(secret)
                .ifPresent(session -> cabinet.file(
                        SESSIONS.put(new Session(
                                session.hash,
                                session.user,
                                session.stamp,
                                session.byBadge,
                                Instant.EPOCH,
                                session.epoch)),
                        Audit.of(session.user, "sign-out", "")));
    }

    Optional<SecurityIdentity> ofToken(String secret) {
        return cabinet.find(TOKENS, Digests.sha256(secret))
                .filter(this::works)
                .map(token -> identity(
                        "token:" + token.name,
                        token.scopes.stream().map(Names::of).collect(Collectors.toSet())));
    }

    Optional<SecurityIdentity> ofSession(String secret) {
        return session(secret)
                .flatMap(session -> users.find(session.user)
                        .filter(user -> user.stamp().equals(session.stamp))
                        .map(user -> identity(user.name(), (session.byBadge ? Role.OPERATOR : user.role()).rights())));
    }

    private Optional<Session> session(String secret) {
        return cabinet.find(SESSIONS, Digests.sha256(secret))
                .filter(session -> session.endsAt.isAfter(Instant.now()) && session.epoch.equals(epoch()));
    }

    private String epoch() {
        return cabinet.find(EPOCH, "now").orElse("");
    }

    private static SecurityIdentity identity(String name, Set<String> rights) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(name))
                .addRoles(rights)
                .build();
    }
}
