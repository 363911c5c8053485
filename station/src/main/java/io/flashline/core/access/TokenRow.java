package io.flashline.core.access;

import static java.util.stream.Collectors.joining;

import io.flashline.core.store.Filing;
import io.flashline.core.store.Projection;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest {@link Token} of a hash. */
@Entity
@Table(name = "token")
class TokenRow extends PanacheEntityBase {
    @Id
    String hash;

    String name;

    /** With spaces between. */
    String scopes;

    long madeAt;
    String epoch;
    boolean revoked;

    @Nullable
    String station;

    Token token() {
        return new Token(
                hash,
                name,
                Stream.of(scopes.split(" ")).map(Tokens.Scope::valueOf).toList(),
                Instant.ofEpochMilli(madeAt),
                epoch,
                revoked,
                station);
    }

    @Singleton
    static class FromJournal implements Projection {
        @Override
        public String kind() {
            return Token.SHELF.kind();
        }

        @Override
        public void put(Filing filing) {
            Token token = Token.SHELF.read(filing);
            TokenRow row = new TokenRow();
            row.hash = token.hash();
            row.name = token.name();
            row.scopes = token.scopes().stream().map(Enum::name).collect(joining(" "));
            row.madeAt = token.madeAt().toEpochMilli();
            row.epoch = token.epoch();
            row.revoked = token.revoked();
            row.station = token.station();
            TokenRow.getEntityManager().merge(row);
        }
    }
}
