package io.flashline.core.access;

import io.flashline.core.store.Shelf;
import io.flashline.files.Names;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An API token. {@code station} is the only one whose runs it may forward, once that is known. */
record Token(
        String hash,
        String name,
        List<Tokens.Scope> scopes,
        Instant madeAt,
        String epoch,
        boolean revoked,
        @Nullable String station) {
    static final Shelf<Token> SHELF = new Shelf<>("token", Token.class, Token::hash);

    List<String> rights() {
        return scopes.stream().map(Names::of).toList();
    }

    boolean worksIn(String now) {
        return !revoked && epoch.equals(now);
    }

    Token asRevoked() {
        return new Token(hash, name, scopes, madeAt, epoch, true, station);
    }
}
