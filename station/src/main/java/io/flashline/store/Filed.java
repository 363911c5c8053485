package io.flashline.store;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** The latest {@link Filing} of one kind and key. */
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

    // PostgreSQL refuses a NUL even in a query.
    static String id(String kind, String key) {
        return kind + "/" + key.replace('\0', '\uFFFD');
    }
}
