package io.flashline.core.access;

import io.flashline.birth.BirthRecord;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.SharedTransactions;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.refusal.NotFound;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** API tokens. Only the SHA-256 of one is stored, which is enough for a secret that is random. */
@Singleton
public class Tokens {
    /** The attribute of an identity that has its token's hash. */
    static final String HASH = "token";

    /** The attribute that has the station which its token is bound to, or is empty. */
    static final String STATION = "station";

    private final Cabinet cabinet;
    private final Clock clock;
    private final SharedTransactions<String, Optional<Caller>> lookUps =
            new SharedTransactions<>("tokens", this::callers);

    public enum Scope {
        READ,
        ORDERS,
        SLOTS,
        RECIPES,
        FORWARD,
        FOLLOW
    }

    Tokens(Cabinet cabinet, Clock clock) {
        this.cabinet = cabinet;
        this.clock = clock;
    }

    public void add(String secret, String name, List<Scope> scopes, String by) {
        add(secret, name, scopes, null, by);
    }

    void add(String secret, String name, List<Scope> scopes, @Nullable String station, String by) {
        BadInput.unless(name.strip().matches("\\P{Cc}{1,40}"), "name", "must be 1 to 40 characters.");
        BadInput.unless(!scopes.isEmpty(), "scopes", "choose at least one.");
        BadInput.unless(station == null || scopes.contains(Scope.FORWARD), "station", "is only for the scope forward.");
        BirthRecord.requireFits("station", station);
        Token token = new Token(
                Digests.sha256(secret),
                name.strip(),
                scopes,
                clock.instant(),
                Epoch.now(cabinet),
                false,
                station == null ? null : station.strip());
        cabinet.file(
                Token.SHELF.put(token),
                Audit.of(
                        by,
                        "token",
                        token.name() + ": made, for " + String.join(", ", token.rights())
                                + (station == null ? "" : ", as the station " + token.station())));
    }

    /**
     * Returns why the caller may not forward this station's runs. A token without a station gets this one, unless another
     * token has it. Call it in a transaction that holds the hub's lock on members, which puts first uses in turn.
     */
    public Optional<String> bind(SecurityIdentity caller, String station) {
        if (station(caller).equals(Optional.of(station))) {
            return Optional.empty();
        }
        String hash = hash(caller);
        Token token = find(hash).orElseThrow();
        if (token.station() != null) {
            return station.equals(token.station())
                    ? Optional.empty()
                    : Optional.of("This token belongs to the station " + token.station() + ". Make another for "
                            + station + " on the hub's Users page.");
        }
        if (TokenRow.<TokenRow>list("station", station).stream()
                .map(TokenRow::token)
                .anyMatch(this::works)) {
            return Optional.of("The station " + station
                    + " has another token. Revoke that one, or make a token that names the station.");
        }
        // Only this column, so that a revocation at the same moment stands. A hub has no journal to go through.
        if (TokenRow.update("station = ?1 where hash = ?2 and station is null", station, hash) == 0) {
            return Optional.of("This token has just been bound to a station.");
        }
        cabinet.derive(Audit.of(Audit.STATION, "token", token.name() + ": bound to the station " + station));
        return Optional.empty();
    }

    /** The injected identity works only on its request's thread. This one works on any. */
    public static SecurityIdentity detached(SecurityIdentity caller) {
        return QuarkusSecurityIdentity.builder(caller).build();
    }

    public static String newSecret() {
        return "fl_" + Secrets.random(24);
    }

    public static String hash(SecurityIdentity caller) {
        return caller.getAttribute(HASH);
    }

    public static Optional<String> station(SecurityIdentity caller) {
        return Optional.<String>ofNullable(caller.getAttribute(STATION)).filter(name -> !name.isEmpty());
    }

    public boolean works(String hash) {
        return find(hash).filter(this::works).isPresent();
    }

    @Transactional
    List<Token> all() {
        return TokenRow.<TokenRow>list("order by madeAt desc").stream()
                .map(TokenRow::token)
                .toList();
    }

    boolean works(Token token) {
        return token.worksIn(Epoch.now(cabinet));
    }

    void revoke(String hash, String by) {
        Token token = find(hash).orElseThrow(NotFound.of("such token"));
        cabinet.file(Token.SHELF.put(token.asRevoked()), Audit.of(by, "token", token.name() + ": revoked"));
    }

    Optional<Caller> caller(String secret) {
        return lookUps.ask(Digests.sha256(secret));
    }

    private List<Optional<Caller>> callers(List<String> hashes) {
        String epoch = Epoch.now(cabinet);
        Map<String, Caller> found = TokenRow.<TokenRow>findByIds(
                        hashes.stream().distinct().toList())
                .stream()
                .filter(Objects::nonNull)
                .map(TokenRow::token)
                .filter(token -> token.worksIn(epoch))
                .collect(Collectors.toMap(
                        Token::hash,
                        token -> new Caller(
                                "token:" + token.name(), Set.copyOf(token.rights()), token.hash(), token.station())));
        return hashes.stream().map(hash -> Optional.ofNullable(found.get(hash))).toList();
    }

    @Transactional
    Optional<Token> find(String hash) {
        return TokenRow.<TokenRow>findByIdOptional(Cabinet.searchable(hash)).map(TokenRow::token);
    }
}
