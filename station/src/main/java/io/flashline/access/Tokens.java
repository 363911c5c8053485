package io.flashline.access;

import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Names;
import io.flashline.store.Cabinet;
import io.flashline.store.Shelf;
import io.flashline.web.Problems;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** API tokens. Only the SHA-256 of one is stored, which is enough for a secret that is random. */
@Singleton
public class Tokens {
    private static final Shelf<Token> SHELF = new Shelf<>("token", Token.class, Token::hash);

    private final Cabinet cabinet;

    public enum Scope {
        READ,
        ORDERS,
        SLOTS,
        FORWARD
    }

    record Token(String hash, String name, List<Scope> scopes, Instant madeAt, String epoch, boolean revoked) {
        List<String> rights() {
            return scopes.stream().map(Names::of).toList();
        }
    }

    Tokens(Cabinet cabinet) {
        this.cabinet = cabinet;
    }

    public void add(String secret, String name, List<Scope> scopes, String by) {
        BadInput.unless(name.strip().matches("\\P{Cc}{1,40}"), "name", "must be 1 to 40 characters.");
        BadInput.unless(!scopes.isEmpty(), "scopes", "choose at least one.");
        Token token = new Token(Digests.sha256(secret), name.strip(), scopes, Instant.now(), Epoch.now(cabinet), false);
        cabinet.file(
                SHELF.put(token),
                Audit.of(by, "token", token.name + ": made, for " + String.join(", ", token.rights())));
    }

    List<Token> all() {
        return cabinet.all(SHELF);
    }

    boolean works(Token token) {
        return !token.revoked && token.epoch.equals(Epoch.now(cabinet));
    }

    void revoke(String hash, String by) {
        Token token = cabinet.find(SHELF, hash).orElseThrow(Problems.missing("such token"));
        cabinet.file(
                SHELF.put(new Token(hash, token.name, token.scopes, token.madeAt, token.epoch, true)),
                Audit.of(by, "token", token.name + ": revoked"));
    }

    Optional<Caller> caller(String secret) {
        return cabinet.find(SHELF, Digests.sha256(secret))
                .filter(this::works)
                .map(token -> new Caller("token:" + token.name, Set.copyOf(token.rights())));
    }
}
