package io.flashline.core.label;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.setup.LabelSettings;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.journal.DataFolder;
import io.flashline.pool.Pool;
import io.flashline.pool.Pools;
import io.flashline.run.Run;
import io.flashline.template.Format;
import io.flashline.template.Template;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** A label from the site's own ZPL. Its values are the run's, which has no secret. */
record SiteLabel(LabelSettings settings, Template template) {
    private static final List<String> FACTS = List.of("serial", "part", "lot", "order", "date", "station");

    /** Read anew for each label. Throws BadInput, with the line, at a name that no label can have. */
    static Optional<SiteLabel> of(LabelSettings settings, DataFolder data) {
        return Optional.ofNullable(settings.template()).map(Upload::of).map(file -> {
            Template template = new Template(file.name(), file.text(), Format.ZPL);
            template.checkNames(name -> BadInput.unless(
                    FACTS.contains(name) || isOpenColumn(name, new Pools(data)),
                    "{{" + name + "}} is not known, or is secret. " + Names.suggest(name, FACTS)
                            + " A pool's value is {{pool.column}}."));
            return new SiteLabel(settings, template);
        });
    }

    /** A run without a lot or an order leaves that blank. */
    static Map<String, String> values(Run run, ZoneId zone) {
        Map<String, String> values = new TreeMap<>(Map.of(
                "serial",
                run.serial(),
                "part",
                requireNonNullElse(run.partNumber(), ""),
                "lot",
                requireNonNullElse(run.lot(), ""),
                "order",
                requireNonNullElse(run.order(), ""),
                "date",
                LocalDate.ofInstant(run.startedAt(), zone).toString(),
                "station",
                run.station()));
        requireNonNullElse(run.poolRows(), List.<Pool.Given>of())
                .forEach(row -> row.values().forEach((column, value) -> values.put(row.pool() + "." + column, value)));
        return values;
    }

    String zpl(Run run, ZoneId zone) {
        Map<String, String> values = values(run, zone);
        String zpl = zpl(name -> Optional.ofNullable(values.get(name))
                .orElseThrow(() -> new BadInput("the unit has no row of that pool")));
        return run.simulated() ? zpl.replaceFirst("(?i)\\^XZ", "^FO4,4^A0N,20,20^FDSIMULATED^FS^XZ") : zpl;
    }

    /** The template's own commands come after these, and so overrule them. */
    String zpl(UnaryOperator<String> values) {
        return template.fill(values, "\n").replaceFirst("(?i)\\^XA", Zpl.start(settings));
    }

    private static boolean isOpenColumn(String name, Pools pools) {
        int dot = name.indexOf('.');
        return dot > 0
                && pools.find(name.substring(0, dot))
                        .flatMap(pool -> pool.column(name.substring(dot + 1)))
                        .filter(column -> !column.secret())
                        .isPresent();
    }
}
