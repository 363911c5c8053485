package io.flashline.core.access;

import io.flashline.core.web.Rights;
import java.util.Set;

/** Each role has the rights of the ones before it. */
public enum Role {
    OPERATOR,
    SUPERVISOR,
    ADMIN;

    Set<String> rights() {
        return switch (this) {
            case OPERATOR -> Set.of(Rights.OPERATOR);
            case SUPERVISOR ->
                Set.of(Rights.OPERATOR, Rights.READ, Rights.SUPERVISOR, Rights.ORDERS, Rights.SLOTS, Rights.RECIPES);
            case ADMIN ->
                Set.of(
                        Rights.OPERATOR,
                        Rights.READ,
                        Rights.SUPERVISOR,
                        Rights.ORDERS,
                        Rights.SLOTS,
                        Rights.RECIPES,
                        Rights.ADMIN);
        };
    }
}
