package io.flashline.core.store;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.files.Json;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;

/** The latest {@link Filing} of one kind and key, for the kinds that have no {@link Projection}. */
@Entity
class Filed extends PanacheEntityBase {
    @Id
    String id;

    String kind;
    long filedAt;
    String document;

    static void put(Filing filing) {
        Filed row = new Filed();
        row.id = id(filing.kind(), filing.key());
        row.kind = filing.kind();
        row.filedAt = filing.at().toEpochMilli();
        row.document = filing.document().toString();
        getEntityManager().merge(row);
    }

    static String id(String kind, String key) {
        return kind + "/" + Cabinet.searchable(key);
    }

    Filing filing() {
        return new Filing(
                kind,
                id.substring(kind.length() + 1),
                Instant.ofEpochMilli(filedAt),
                Json.read(document, JsonNode.class));
    }
}
