package io.flashline.catalog;

import io.flashline.files.Default;
import io.flashline.files.Tree;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parts that share a controller. {@code options} gives the codes for each {name} in their numbers. */
record Family(
        String id,
        @Nullable String name,
        @Default("") PartRow defaults,
        Map<String, Map<String, PartRow>> options,
        List<Tree> parts) {
    Family over(Family base) {
        Map<String, Map<String, PartRow>> allOptions = new HashMap<>(base.options);
        options.forEach((option, codes) -> allOptions.merge(option, codes, (old, added) -> {
            // A site's codes come first, so that the built-in wildcard for customer codes does not hide them.
            Map<String, PartRow> all = new LinkedHashMap<>(added);
            old.forEach(all::putIfAbsent);
            return all;
        }));
        return new Family(id, name == null ? base.name : name, defaults.over(base.defaults), allOptions, List.of());
    }
}
