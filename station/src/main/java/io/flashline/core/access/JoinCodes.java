package io.flashline.core.access;

import io.flashline.birth.BirthRecord;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Shelf;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.refusal.Conflict;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ClientErrorException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One-time codes, with which a station gets its token at a hub. As with a token, only the SHA-256 is stored. */
@Singleton
public record JoinCodes(Cabinet cabinet, InstantSource clock) {
    /** The only right that a code gives. */
    public static final String RIGHT = "join";

    static final String PREFIX = "join-";
    private static final Duration LIFE = Duration.ofHours(24);
    private static final Shelf<Code> SHELF = new Shelf<>("join-code", Code.class, Code::hash);

    record Code(String hash, String station, Instant endsAt) {}

    public String make(String station, String by) {
        BadInput.unless(!station.isBlank(), "station", "give the station's name.");
        BirthRecord.requireFits("station", station.strip());
        String secret = PREFIX + Secrets.random(12);
        cabinet.file(
                SHELF.put(new Code(
                        Digests.sha256(secret), station.strip(), clock.instant().plus(LIFE))),
                Audit.of(by, "join code", "made for the station " + station.strip()));
        return secret;
    }

    /**
     * Uses the caller's code up, and makes this token the station's only one. Call it in a transaction that no other join
     * runs beside.
     */
    public void redeem(SecurityIdentity caller, String station, String tokenHash) {
        Code code =
                find(Tokens.hash(caller)).orElseThrow(() -> new ClientErrorException("The code has been used.", 401));
        if (!code.station.equals(station)) {
            throw new Conflict(
                    "The code is for the station " + code.station + ", and this one calls itself " + station + ".");
        }
        BadInput.unless(
                tokenHash.matches("[0-9a-f]{64}")
                        && TokenRow.findByIdOptional(tokenHash).isEmpty(),
                "tokenHash",
                "must be the SHA-256 of a new token.");
        TokenRow.update("revoked = true where station = ?1", station);
        Stream.of(
                        SHELF.put(new Code(code.hash, station, Instant.EPOCH)),
                        Token.SHELF.put(new Token(
                                tokenHash,
                                station,
                                List.of(Tokens.Scope.FORWARD, Tokens.Scope.FOLLOW),
                                clock.instant(),
                                Epoch.now(cabinet),
                                false,
                                station)),
                        Audit.of(
                                Audit.STATION,
                                "join code",
                                "used by the station " + station + ". Its earlier tokens are revoked"))
                .forEach(cabinet::derive);
    }

    Optional<Caller> caller(String secret) {
        return find(Digests.sha256(secret))
                .map(code -> new Caller("join:" + code.station, Set.of(RIGHT), code.hash, null));
    }

    private Optional<Code> find(String hash) {
        return cabinet.find(SHELF, hash).filter(code -> code.endsAt.isAfter(clock.instant()));
    }
}
