package io.flashline.core.orders;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.Optional;

/** Which orders still need a recipe. */
@Singleton
public class RecipeUses {
    /** An open order that names exactly this recipe or version. */
    @Transactional
    public Optional<String> openOrder(String recipe) {
        return OrderRow.<OrderRow>list("recipe = ?1 and not closed and not withdrawn order by id", recipe).stream()
                .filter(row -> OrderCount.of(row.id) < row.quantity)
                .map(row -> row.id)
                .findFirst();
    }
}
